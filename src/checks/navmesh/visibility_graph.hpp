#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "edgecase/checks/navmesh/walls.hpp"

namespace edgecase::detail::checks::navigation {

struct Route {
  /// With both ends.
  std::vector<Point3> corners;
  Length length;
};

/// The shortest walkable route, if there is one that is shorter than `limit`.
///
/// Where two walls cross, the walkable region lies within a half-plane of each, so no shortest route turns
/// there. The graph therefore has only the ends of walls.
std::optional<Route> shortest_route(const Walls& walls, const Point3& from, const Point3& to,
                                    Length limit = std::numeric_limits<Length>::infinity());

}  // namespace edgecase::detail::checks::navigation
