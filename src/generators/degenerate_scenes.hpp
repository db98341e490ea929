#pragma once

#include <array>

#include "edgecase/generators/random.hpp"
#include "edgecase/topology/geometry.hpp"

// Small scenes for paths that aim at degeneracy, for the fuzzer.
namespace edgecase {

/// Polygons, a terrain or a box, distorted.
Geometry degenerate_ground(Random& random);

/// Obstacles made from the ground's corners and from points between them, so that they share corners, lie
/// along sides and cross in one place, exactly or to within rounding. The ground must not be empty.
Geometry obstacles_for(const Geometry& ground, Random& random);

/// A path's start and goal, which often lie at a corner or on a side of the ground or of an obstacle.
std::array<Point2, 2> ends_for(const Geometry& ground, const Geometry& obstacles, Random& random);

}  // namespace edgecase
