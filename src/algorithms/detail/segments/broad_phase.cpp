#include "edgecase/algorithms/detail/segments/broad_phase.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace edgecase::detail::segments {
namespace {

constexpr std::size_t segments_per_leaf = 12;

/// In the maximum norm.
double length_of(const Segment& segment) {
  return std::max(std::abs(segment[1][0] - segment[0][0]), std::abs(segment[1][1] - segment[0][1]));
}

/// A segment, widened by `reach` on each axis, to test boxes against.
class Query {
 public:
  /// A box counts as off the line only if its distance exceeds `slack` times the size of the terms summed.
  Query(const Segment& segment, double reach, double slack) : segment_(segment), slack_(slack) {
    const auto& [a, b] = segment;
    box_ = {{std::min(a[0], b[0]) - reach, std::min(a[1], b[1]) - reach},
            {std::max(a[0], b[0]) + reach, std::max(a[1], b[1]) + reach}};
    normal_ = {(a[1] - b[1]) / length_of(segment), (b[0] - a[0]) / length_of(segment)};
    // Along an axis the box says it all, and a normal that underflowed would not be accurate.
    is_oblique_ = std::abs(normal_[0]) > 0x1p-500 && std::abs(normal_[1]) > 0x1p-500;
    clearance_ = reach * (std::abs(normal_[0]) + std::abs(normal_[1])) + std::numeric_limits<double>::min();
  }

  /// Whether it may meet a point in the box.
  bool may_meet(const BoundingBox<2>& box) const {
    return box.overlaps(box_) && (!is_oblique_ || side_of(box) == 0);
  }

  /// Whether it may meet a segment that has an end in each box, other than in an end of both.
  bool may_meet(const BoundingBox<2>& first, const BoundingBox<2>& last) const {
    bool apart = false;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      apart |= std::min(first.low[axis], last.low[axis]) > box_.high[axis];
      apart |= std::max(first.high[axis], last.high[axis]) < box_.low[axis];
    }
    if (apart || !is_oblique_) return !apart;
    const int side = side_of(first), other = side_of(last);
    if (side == 0) return other == 0 || !is_own_end(first);
    return other == 0 ? !is_own_end(last) : side != other;
  }

 private:
  bool is_own_end(const BoundingBox<2>& box) const {
    return box.low == box.high && (box.low == segment_[0] || box.low == segment_[1]);
  }

  /// 0 unless the whole box is clear of the line. An infinity or a NaN fails both comparisons.
  int side_of(const BoundingBox<2>& box) const {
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
  BoundingBox<2> box_;
  Point2 normal_;
  double slack_, clearance_;
  bool is_oblique_;
};

}  // namespace

std::size_t long_axis(const Segment& segment) {
  const auto& [a, b] = segment;
  return std::abs(b[0] - a[0]) >= std::abs(b[1] - a[1]) ? 0 : 1;
}

void find_points_near(const Segment& segment, double reach, std::span<const Point2> points,
                      const BoxTree<2>& tree, std::vector<Index>& found) {
  const Query query(segment, reach, 0x1p-45);
  found.clear();
  tree.search([&](std::size_t, const BoundingBox<2>& box) { return query.may_meet(box); },
              [&](Index position) {
                const Index point = tree.ids()[position];
                if (query.may_meet({points[point], points[point]})) found.push_back(point);
                return false;
              });
}

CandidatePairs::CandidatePairs(std::span<const Segment> segments) : segments_(segments.size()) {
  std::vector<BoxTree<4>::Item> items(segments.size());
  for (Index i = 0; i < segments.size(); ++i) {
    const auto [a, b] = std::minmax(segments[i][0], segments[i][1]);
    items[i] = {{{a[0], a[1], b[0], b[1]}, {a[0], a[1], b[0], b[1]}}, i};
  }
  tree_ = BoxTree<4>(items, segments_per_leaf);
  shortest_.resize(tree_.nodes().size(), std::numeric_limits<double>::infinity());
  for (std::size_t n = shortest_.size(); n-- > 0;) {
    const auto& node = tree_.nodes()[n];
    for (Index position = node.first; position < node.first + node.count; ++position) {
      const auto [ax, ay, bx, by] = items[at(position)].box.low;
      segments_[position] = {{{ax, ay}, {bx, by}}};
      shortest_[n] = std::min(shortest_[n], length_of(segments_[position]));
    }
    shortest_[node.parent] = std::min(shortest_[node.parent], shortest_[n]);
  }
}

void CandidatePairs::partners(std::size_t position, std::vector<Index>& found) const {
  const Query query(segments_[position], 0, 0x1p-18);
  const std::pair rank(length_of(segments_[position]), at(position));
  found.clear();
  tree_.search(
      [&](std::size_t node, const BoundingBox<4>& ends) {
        const auto& [low, high] = ends;
        return shortest_[node] <= rank.first &&
               query.may_meet({{low[0], low[1]}, {high[0], high[1]}}, {{low[2], low[3]}, {high[2], high[3]}});
      },
      [&](Index other) {
        const auto& [a, b] = segments_[other];
        if (std::pair(length_of({a, b}), at(other)) < rank && query.may_meet({a, a}, {b, b}))
          found.push_back(at(other));
        return false;
      });
}

}  // namespace edgecase::detail::segments
