#pragma once

#include <optional>

#include "edgecase/checks/arithmetic/exact_vectors.hpp"
#include "edgecase/checks/raycast/triangle_index.hpp"

// One ray or point against one closed triangle, which may be flat: a segment or a point.

namespace edgecase::detail::checks::raycasting {

/// The least t at which the ray is in the triangle.
std::optional<Fraction> first_contact(const Ray& ray, const Triangle& triangle);

/// Whether the ray's line passes through the triangle after an infinitesimal shift. The shift is the same for
/// all triangles, and makes the line miss every edge.
bool passes_through(const Ray& ray, const Triangle& triangle);

/// The distance between a triangle and a ray that misses it.
Length gap_between(const Ray& ray, const Triangle& triangle);

Fraction squared_gap(const Point3& point, const Triangle& triangle);

}  // namespace edgecase::detail::checks::raycasting
