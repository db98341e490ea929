#pragma once

#include <array>
#include <optional>

#include <gmpxx.h>

#include "edgecase/checks/navmesh/walls.hpp"

namespace edgecase::detail::checks::navigation {

using RationalPoint = std::array<mpq_class, 2>;

/// A point of the plane, which need not be a pair of doubles.
struct PathPoint {
  PathPoint(const Point3& point) : near(point) {}

  Point3 near;
  /// Absent when `near` is exact.
  std::optional<RationalPoint> exact;
};

/// Where the line through the first two points meets that through the others, or `near` if they are parallel.
PathPoint crossing_of(const std::array<Point2, 4>& lines, const Point3& near);

/// The distance, right to a relative 2^-50. It is 0 only for equal points.
Length distance(const PathPoint& p, const PathPoint& q);

bool is_walkable(const Walls& walls, const Point3& point);
/// Whether the whole segment between two different points is walkable.
bool is_walkable(const Walls& walls, const PathPoint& p, const PathPoint& q);

/// If the segment between two different points leaves the walkable region, a lower bound on how far. Where it
/// runs along the seam between two blocked parts, the wall of that seam is ignored.
std::optional<Length> intrusion_depth(const Walls& walls, const PathPoint& p, const PathPoint& q);

}  // namespace edgecase::detail::checks::navigation
