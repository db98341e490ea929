#include "edgecase/algorithms/detail/segments/proximity_tree.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <utility>

namespace edgecase::detail::segments {
namespace {

constexpr std::size_t leaf_size = 12;

template <std::size_t Ends>
double length_of(const std::array<Point2, Ends>& shape) {
  return std::max(std::abs(shape.back()[0] - shape[0][0]), std::abs(shape.back()[1] - shape[0][1]));
}

}  // namespace

std::size_t long_axis(const Segment& segment) {
  const auto& [a, b] = segment;
  return std::abs(b[0] - a[0]) >= std::abs(b[1] - a[1]) ? 0 : 1;
}

template <std::size_t Ends>
class ProximityTree<Ends>::Query {
 public:
  /// A box counts as off the line only if its distance exceeds `slack` times the size of the terms summed.
  Query(const Segment& segment, double reach, double slack, Index index)
      : segment_(segment), length_(length_of(segment)), slack_(slack), index_(index) {
    const auto& [a, b] = segment;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      box_.low[axis] = std::min(a[axis], b[axis]) - reach;
      box_.high[axis] = std::max(a[axis], b[axis]) + reach;
    }
    normal_ = {(a[1] - b[1]) / length_, (b[0] - a[0]) / length_};
    // Along an axis the box says it all, and a normal that underflowed would not be accurate.
    is_oblique_ = std::abs(normal_[0]) > 0x1p-500 && std::abs(normal_[1]) > 0x1p-500;
    clearance_ = reach * (std::abs(normal_[0]) + std::abs(normal_[1])) + std::numeric_limits<double>::min();
  }

  bool may_reach(const Node& node) const {
    return (Ends == 1 || node.shortest <= length_) && may_reach(node.boxes);
  }

  bool may_reach(const Item& item) const {
    if (Ends == 2 && std::pair(length_of(item.shape), item.index) >= std::pair(length_, index_)) return false;
    std::array<Box, Ends> boxes;
    for (std::size_t end = 0; end < Ends; ++end) boxes[end] = {item.shape[end], item.shape[end]};
    return may_reach(boxes);
  }

 private:
  bool may_reach(const std::array<Box, Ends>& boxes) const {
    const Box &first = boxes.front(), &last = boxes.back();
    bool apart = false;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      apart |= std::min(first.low[axis], last.low[axis]) > box_.high[axis];
      apart |= std::max(first.high[axis], last.high[axis]) < box_.low[axis];
    }
    if (apart || !is_oblique_) return !apart;
    const int side = side_of(first);
    if constexpr (Ends == 1) return side == 0;
    const int other = side_of(last);
    if (side == 0) return other == 0 || !is_own_end(first);
    return other == 0 ? !is_own_end(last) : side != other;
  }

  bool is_own_end(const Box& box) const {
    return box.low == box.high && (box.low == segment_[0] || box.low == segment_[1]);
  }

  /// 0 unless the whole box is clear of the line. An infinity or a NaN fails both comparisons.
  int side_of(const Box& box) const {
    Point2 least, most;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const double low = normal_[axis] * (box.low[axis] - segment_[0][axis]);
      const double high = normal_[axis] * (box.high[axis] - segment_[0][axis]);
      least[axis] = std::min(low, high);
      most[axis] = std::max(low, high);
    }
    const auto margin = [&](const Point2& terms) {
      return slack_ * (std::abs(terms[0]) + std::abs(terms[1])) + clearance_;
    };
    return int{least[0] + least[1] > margin(least)} - int{most[0] + most[1] < -margin(most)};
  }

  Segment segment_;
  Box box_;
  Point2 normal_;
  double length_, slack_, clearance_;
  Index index_;
  bool is_oblique_;
};

template <std::size_t Ends>
ProximityTree<Ends>::ProximityTree(std::span<const Shape> shapes)
    : nodes_(2 * std::bit_ceil(shapes.size() / leaf_size + 1)) {
  items_.reserve(shapes.size());
  for (Shape shape : shapes) {
    if (shape.back() < shape.front()) std::swap(shape.front(), shape.back());
    items_.push_back({shape, static_cast<Index>(items_.size())});
  }
  if (!items_.empty()) build(0, items_);
}

template <std::size_t Ends>
void ProximityTree<Ends>::build(std::size_t node, std::span<Item> items) {
  Node bounds{{}, length_of(items[0].shape)};
  for (std::size_t end = 0; end < Ends; ++end) bounds.boxes[end] = {items[0].shape[end], items[0].shape[end]};
  for (const Item& item : items) {
    if constexpr (Ends == 2) bounds.shortest = std::min(bounds.shortest, length_of(item.shape));
    for (std::size_t end = 0; end < Ends; ++end) bounds.boxes[end].add({item.shape[end], item.shape[end]});
  }
  nodes_[node] = bounds;
  if (items.size() <= leaf_size) return;

  const auto diagonal = [&](std::size_t end) {
    return Segment{bounds.boxes[end].low, bounds.boxes[end].high};
  };
  const std::size_t end = length_of(diagonal(Ends - 1)) > length_of(diagonal(0)) ? Ends - 1 : 0;
  const std::size_t axis = long_axis(diagonal(end)), half = items.size() / 2;
  std::ranges::nth_element(items, items.begin() + static_cast<std::ptrdiff_t>(half), {},
                           [&](const Item& item) { return item.shape[end][axis]; });
  build(2 * node + 1, items.first(half));
  build(2 * node + 2, items.subspan(half));
}

template <std::size_t Ends>
void ProximityTree<Ends>::search(std::size_t node, std::span<const Item> items, const Query& query,
                                 std::vector<Index>& found) const {
  if (!query.may_reach(nodes_[node])) return;
  if (items.size() > leaf_size) {
    search(2 * node + 1, items.first(items.size() / 2), query, found);
    search(2 * node + 2, items.subspan(items.size() / 2), query, found);
    return;
  }
  for (const Item& item : items) {
    if (query.may_reach(item)) found.push_back(item.index);
  }
}

template <std::size_t Ends>
void ProximityTree<Ends>::near(const Segment& query, double reach, std::vector<Index>& found) const
  requires(Ends == 1)
{
  found.clear();
  search(0, items_, Query(query, reach, 0x1p-45, 0), found);
}

template <std::size_t Ends>
void ProximityTree<Ends>::partners(std::size_t place, std::vector<Index>& found) const
  requires(Ends == 2)
{
  found.clear();
  search(0, items_, Query(items_[place].shape, 0, 0x1p-18, items_[place].index), found);
}

template class ProximityTree<1>;
template class ProximityTree<2>;

}  // namespace edgecase::detail::segments
