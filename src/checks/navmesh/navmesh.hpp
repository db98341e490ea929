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
  /// Two points on each of two lines. If they cross, the corner is judged there, and not at its doubles.
  std::optional<std::array<Point2, 4>> crossing = {};
};

/// Judges a path, or with no corners the claim that there is none. Walkability and reachability are exact.
/// Lengths are judged to a relative 1e-12, `length` among them if it is given.
///
/// It searches the visibility graph of the n corners of all walls, with O(n^2) queries of a tree of boxes at
/// worst. Corners that no shorter path than the given one could reach cost nothing but a scan.
Violations check_path(const PathQuery& query, std::span<const PathCorner> path,
                      std::optional<double> length = {});

/// Judges what any program wrote: one line, or no geometry.
Violations check_written_path(const PathQuery& query, const Geometry& output);

}  // namespace edgecase
