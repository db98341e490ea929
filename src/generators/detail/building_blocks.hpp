#pragma once

#include <cmath>
#include <limits>
#include <numeric>

#include "edgecase/generators/random.hpp"
#include "edgecase/topology/geometry.hpp"

// The steps that several generators share. Changing the order of their operations changes published inputs.
namespace edgecase::detail {

/// Cosine and sine of the angle whose half has this tangent. Unlike std::cos, it is the same on every
/// machine.
inline Point2 rational_direction(double tangent) {
  return {(1 - tangent * tangent) / (1 + tangent * tangent), 2 * tangent / (1 + tangent * tangent)};
}

/// Rotates the points in the plane of `axis` and the next axis, by the angle with this cosine and sine.
inline void rotate_points(std::vector<Point3>& points, std::size_t axis, Point2 direction) {
  const auto [cosine, sine] = direction;
  for (Point3& point : points) {
    const double u = point[axis], v = point[axis + 1];
    point[axis] = cosine * u - sine * v;
    point[axis + 1] = sine * u + cosine * v;
  }
}

/// `x` moved up or down by a random number of ulps, at most `reach`.
inline double nudged(double x, int reach, Random& random) {
  const int ulps = static_cast<int>(random.below(2 * static_cast<std::uint64_t>(reach) + 1)) - reach;
  for (int i = 0; i < std::abs(ulps); ++i)
    x = std::nextafter(x, ulps * std::numeric_limits<double>::infinity());
  return x;
}

/// The side of the smallest square or cube that holds `size` lattice points.
inline std::uint64_t lattice_side(std::uint64_t size, int dimension) {
  std::uint64_t side = 1;
  while (side * side * (dimension == 3 ? side : 1) < size) ++side;
  return side;
}

/// Adds to `rings` a ring of the last `count` points of `geometry`.
inline void close_ring(const Geometry& geometry, std::size_t count, IndexLists& rings) {
  std::vector<Index> ring(count);
  std::iota(ring.begin(), ring.end(), static_cast<Index>(geometry.points.size() - count));
  rings.add(ring);
}

}  // namespace edgecase::detail
