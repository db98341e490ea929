#include "edgecase/algorithms/detail/planar/blockers.hpp"

#include <utility>

namespace edgecase::detail {

Blockers::Box Blockers::Box::round(std::span<const Point2> points) {
  Box box{points[0], points[0]};
  for (const Point2& p : points) {
    box = {{std::min(box.low[0], p[0]), std::min(box.low[1], p[1])},
           {std::max(box.high[0], p[0]), std::max(box.high[1], p[1])}};
  }
  return box;
}

Blockers::Blockers(std::span<const Point2> points, std::vector<Index> counts)
    : points_(points), counts_(std::move(counts)), places_(points.size()) {
  for (Index point = 0; point < points.size(); ++point) {
    if (counts_[point] != 0) order_.push_back(point);
  }
  nodes_.resize(order_.size());
  build(0, order_.size());
}

void Blockers::build(std::size_t first, std::size_t last) {
  if (first == last) return;
  const std::span range = std::span(order_).subspan(first, last - first);
  Box box{points_[range[0]], points_[range[0]]};
  for (const Index point : range) box = Box::round(std::array{box.low, box.high, points_[point]});
  const std::size_t axis = box.high[0] - box.low[0] < box.high[1] - box.low[1] ? 1 : 0;
  const std::size_t middle = (first + last) / 2;
  std::ranges::nth_element(range, range.begin() + static_cast<std::ptrdiff_t>(middle - first), {},
                           [&](Index point) { return std::pair(points_[point][axis], point); });
  nodes_[middle] = {box, static_cast<Index>(range.size())};
  places_[order_[middle]] = static_cast<Index>(middle);
  build(first, middle);
  build(middle + 1, last);
}

void Blockers::release(Index point) {
  if (--counts_[point] != 0) return;
  for (std::size_t first = 0, last = order_.size();;) {
    const std::size_t middle = (first + last) / 2;
    --nodes_[middle].live;
    if (places_[point] == middle) return;
    if (places_[point] < middle) {
      last = middle;
    } else {
      first = middle + 1;
    }
  }
}

}  // namespace edgecase::detail
