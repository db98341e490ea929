#pragma once

// Points that are given by their definitions, since their coordinates are rarely doubles.

#include <array>
#include <concepts>

#include "edgecase/predicates/kernel.hpp"

namespace edgecase {

/// The points p with dot(normal, p) + offset = 0.
struct Plane {
  Point3 normal;
  double offset;
};

/// Where the line through a and b meets the line through c and d. They are not parallel.
struct SegmentCrossing {
  Point2 a, b, c, d;
};

/// Where the line through a and b meets a plane, to which it is not parallel.
struct PlaneCrossing {
  Point3 a, b;
  Plane plane;
};

template <class T>
concept PlanarPoint = std::same_as<T, Point2> || std::same_as<T, SegmentCrossing>;

template <class T>
concept SpatialPoint = std::same_as<T, Point3> || std::same_as<T, PlaneCrossing>;

/// Each coordinate is the double nearest to the exact one, ties to even, and infinite beyond the largest.
/// Throws std::domain_error if the two are parallel.
Point2 rounded(const SegmentCrossing& crossing);
Point3 rounded(const PlaneCrossing& crossing);

/// How an algorithm makes a new point. This is a choice of its own, apart from the kernel that decides signs.
enum class Construction : std::uint8_t {
  /// The point is kept as its definition, and signs are decided on that. Only this makes an algorithm exact.
  implicit,
  /// It is computed exactly, and rounded at once to the nearest doubles.
  nearest,
  /// It is computed in floating point, as most programs do.
  in_doubles,
  in_floats,
};

/// The doubles of a new point. Under `implicit` and `nearest` they are those of `rounded`, which may throw.
/// Floating point divides the segment from a to b in the ratio of its ends' distances from the other line or
/// the plane. That keeps the point on the segment however flat the angle, but may overflow to infinity or
/// NaN.
Point2 constructed(const SegmentCrossing& crossing, Construction construction);
Point3 constructed(const PlaneCrossing& crossing, Construction construction);

}  // namespace edgecase
