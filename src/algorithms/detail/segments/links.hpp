#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "edgecase/algorithms/segment.hpp"
#include "edgecase/topology/detail/groups.hpp"

namespace edgecase::detail::segments {

/// The distinct ends of segments in lexicographic order, and the two that each segment has.
struct NumberedEnds {
  std::vector<Point2> points;
  std::vector<std::array<Index, 2>> of_segment;

  explicit NumberedEnds(std::span<const Segment> segments);
};

/// Two vertices that follow each other on a polyline, as the first such polyline has them.
struct Link {
  Index from, to, polyline;
};

/// The distinct links of polylines, whichever way they run.
struct Links {
  /// In the order in which they first occur.
  std::vector<Link> distinct;
  /// For each position in the polylines' indices, but the first of a polyline, the link that ends there.
  std::vector<Index> arriving_at;

  Links(const IndexLists& polylines, std::size_t vertex_count);
};

}  // namespace edgecase::detail::segments
