#include "edgecase/checks/arrange/point_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace edgecase::detail::checks::arrangement {

struct PointSearch::Query {
  Near start, step;
  Length reach;
  std::vector<Index> found;

  /// Clips the segment to the box, which is widened by the reach and by more than any rounding here.
  bool meets(const Ends& box) const {
    Length enter = 0, leave = 1;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const Length margin = reach + (reach + std::abs(step[axis])) * 0x1p-56L;
      const Length low = box[0][axis] - start[axis] - margin, high = box[1][axis] - start[axis] + margin;
      if (low > std::max<Length>(step[axis], 0) || high < std::min<Length>(step[axis], 0)) return false;
      if (step[axis] == 0) continue;
      enter = std::max(enter, (step[axis] > 0 ? low : high) / step[axis]);
      leave = std::min(leave, (step[axis] > 0 ? high : low) / step[axis]);
    }
    return enter <= leave;
  }
};

PointSearch::PointSearch(std::span<const Point2> points)
    : points_(points), order_(points.size()), boxes_(points.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  split(0, order_.size());
}

void PointSearch::split(std::size_t begin, std::size_t end) {
  if (begin == end) return;
  const std::size_t middle = std::midpoint(begin, end);
  Point2 low = points_[order_[begin]], high = low;
  for (std::size_t i = begin; i < end; ++i) {
    const auto [x, y] = points_[order_[i]];
    low = {std::min(low[0], x), std::min(low[1], y)};
    high = {std::max(high[0], x), std::max(high[1], y)};
  }
  boxes_[middle] = {low, high};
  const std::size_t axis = high[0] - low[0] < high[1] - low[1] ? 1 : 0;
  std::nth_element(order_.data() + begin, order_.data() + middle, order_.data() + end,
                   [&](Index p, Index q) { return points_[p][axis] < points_[q][axis]; });
  split(begin, middle);
  split(middle + 1, end);
}

void PointSearch::search(std::size_t begin, std::size_t end, Query& query) const {
  const std::size_t middle = std::midpoint(begin, end);
  if (begin == end || !query.meets(boxes_[middle])) return;
  if (const Point2& point = points_[order_[middle]]; query.meets({point, point}))
    query.found.push_back(order_[middle]);
  search(begin, middle, query);
  search(middle + 1, end, query);
}

std::vector<Index> PointSearch::near(const std::array<Near, 2>& segment, Length reach) const {
  const auto& [a, b] = segment;
  Query query{a, {b[0] - a[0], b[1] - a[1]}, reach, {}};
  search(0, order_.size(), query);
  return std::move(query.found);
}

}  // namespace edgecase::detail::checks::arrangement
