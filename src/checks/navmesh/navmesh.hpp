#pragma once

#include <array>
#include <optional>
#include <span>

#include "edgecase/checks/violation.hpp"

namespace edgecase {

/// A question about the walkable region: the closure of what is inside the ground and inside no obstacle, in
/// x and y. The inside of a face is what an odd number of its rings enclose. Coordinates are finite, the
/// faces of the ground do not overlap, and no two sides of one obstacle cross.
struct PathQuery {
  const Geometry& ground;
  const Geometry& obstacles;
  Point2 from, to;
};

struct PathCorner {
  Point2 at;
  /// Two points on each of two lines. If the lines cross, the check takes the corner to be at their exact
  /// crossing, and not at `at`.
  std::optional<std::array<Point2, 4>> crossing = {};
};

/// Checks a path. An empty one claims that there is no path. Walkability and reachability are decided
/// exactly. Lengths, including `length` if it is given, must be right to a relative 1e-12.
///
/// It searches the visibility graph of the n corners of all walls, with O(n^2) queries of a tree of boxes at
/// worst. Corners that no shorter path than the given one could reach cost nothing but a scan.
Violations check_path(const PathQuery& query, std::span<const PathCorner> path,
                      std::optional<double> length = {});

/// Checks a path as any program wrote it: one line, or no geometry.
Violations check_written_path(const PathQuery& query, const Geometry& output);

}  // namespace edgecase
