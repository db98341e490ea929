#pragma once

#include <array>
#include <optional>

#include <gmpxx.h>

#include "edgecase/checks/navmesh/walls.hpp"

namespace edgecase::detail::checks::navigation {

using RationalPoint = std::array<mpq_class, 2>;

/// A point of the plane, which need not be a pair of doubles.
struct Spot {
  Spot(const Point3& point) : near(point) {}

  Point3 near;
  /// Without it, `near` is exact.
  std::optional<RationalPoint> exact;
};

/// Where the line through the first two points meets that through the others, or `near` if they are parallel.
Spot crossing_of(const std::array<Point2, 4>& lines, const Point3& near);

/// Right to a relative 2^-50, and 0 only for one point.
Length distance(const Spot& p, const Spot& q);

bool is_walkable(const Walls& walls, const Point3& point);
/// Of the segment between two different points.
bool is_walkable(const Walls& walls, const Spot& p, const Spot& q);

/// How far the segment between two different points goes from the walkable region at least, if it leaves it.
/// Along a seam between two blocked parts, the wall of that seam is not counted.
std::optional<Length> trespass(const Walls& walls, const Spot& p, const Spot& q);

}  // namespace edgecase::detail::checks::navigation
