#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "edgecase/predicates/detail/dyadic.hpp"
#include "edgecase/topology/geometry.hpp"

// Constructions in doubles that neither overflow nor underflow, for any finite points.
namespace edgecase::detail {

/// The point as seen from the positive end of an axis.
inline Point2 project(const Point3& point, std::size_t axis) {
  return {point[(axis + 1) % 3], point[(axis + 2) % 3]};
}

inline double max_norm(const Point3& v) { return std::max({std::abs(v[0]), std::abs(v[1]), std::abs(v[2])}); }

inline std::array<Dyadic, 3> exactly(const Point3& p) { return {Dyadic(p[0]), Dyadic(p[1]), Dyadic(p[2])}; }

/// The points translated so that the first is the origin, and scaled by the power of two that brings the
/// largest coordinate into [1/2, 1).
std::vector<Point3> in_local_frame(std::span<const Point3> points);

/// The mean of at least one point. It lies in their bounding box.
Point3 centroid(std::span<const Point3> points);

/// The unit normal of a counter-clockwise triangle, within 1e-8 however thin that is. Zero if it is flat.
Point3 triangle_normal(const Point3& a, const Point3& b, const Point3& c);

/// Moves each point along its ray from `source`, to `factor` times the distance of the furthest of `scene`,
/// which holds them all. A coordinate that would overflow becomes the largest double.
void push_away(std::span<Point3> points, const Point3& source, std::span<const Point3> scene, double factor);

}  // namespace edgecase::detail
