#include "edgecase/algorithms/detail/segments/links.hpp"

#include <algorithm>
#include <utility>

namespace edgecase::detail::segments {

NumberedEnds::NumberedEnds(std::span<const Segment> segments) : of_segment(segments.size()) {
  std::vector<std::pair<Point2, Index>> ends;
  ends.reserve(2 * segments.size());
  for (const Segment& segment : segments) {
    for (const Point2& end : segment) ends.emplace_back(end, static_cast<Index>(ends.size()));
  }
  std::ranges::sort(ends);
  for (const auto& [point, end] : ends) {
    if (points.empty() || points.back() != point) points.push_back(point);
    of_segment[end / 2][end % 2] = static_cast<Index>(points.size() - 1);
  }
}

Links::Links(const IndexLists& polylines, std::size_t vertex_count)
    : arriving_at(polylines.indices().size()) {
  const std::span<const Index> vertices = polylines.indices();
  const auto for_each_link = [&](const auto& visit) {
    for (Index line = 0; line < polylines.size(); ++line) {
      for (Index at = polylines.start(line) + 1; at < polylines.start(line + 1); ++at) visit(line, at);
    }
  };
  const Groups<Index> by_lower_end(vertex_count, [&](const auto& add) {
    for_each_link([&](Index, Index at) { add(std::min(vertices[at - 1], vertices[at]), at); });
  });

  // `arriving_at` first gets the position at which each link first occurs, and then the link's number.
  std::vector<std::pair<std::size_t, Index>> last_seen(vertex_count, {vertex_count, 0});
  for (std::size_t lower = 0; lower < vertex_count; ++lower) {
    for (const Index at : by_lower_end[lower]) {
      auto& seen = last_seen[std::max(vertices[at - 1], vertices[at])];
      if (seen.first != lower) seen = {lower, at};
      arriving_at[at] = seen.second;
    }
  }
  for_each_link([&](Index line, Index at) {
    if (arriving_at[at] != at) {
      arriving_at[at] = arriving_at[arriving_at[at]];
      return;
    }
    arriving_at[at] = static_cast<Index>(distinct.size());
    distinct.push_back({vertices[at - 1], vertices[at], line});
  });
}

}  // namespace edgecase::detail::segments
