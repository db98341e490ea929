#pragma once

#include <span>
#include <vector>

#include "edgecase/topology/geometry.hpp"

// Constructions in doubles that neither overflow nor underflow, for any finite points.
namespace edgecase::detail {

/// The points less the first, times the power of two that brings the largest coordinate into [1/2, 1).
std::vector<Point3> in_local_frame(std::span<const Point3> points);

/// The mean of at least one point. It lies in their bounding box.
Point3 centroid(std::span<const Point3> points);

/// The unit normal of a counter-clockwise triangle, within 1e-8 however thin that is. Zero if it is flat.
Point3 triangle_normal(const Point3& a, const Point3& b, const Point3& c);

/// Moves each point along its ray from `source`, to `factor` times the distance of the furthest of `scene`,
/// which holds them all. A coordinate that would overflow becomes the largest double.
void push_away(std::span<Point3> points, const Point3& source, std::span<const Point3> scene, double factor);

}  // namespace edgecase::detail
