#pragma once

#include <optional>

#include "edgecase/checks/arithmetic/exact_vectors.hpp"
#include "edgecase/checks/raycast/triangle_index.hpp"

// One ray or point against one closed triangle, which may be flat: a segment or a point.

namespace edgecase::detail::checks::queries {

/// The least t at which the ray is in the triangle.
std::optional<Fraction> first_contact(const Ray& ray, const Triangle& triangle);

/// Whether the ray's line passes through the triangle once it is moved aside by a step too small to matter,
/// and the same for all triangles. It then meets no edge.
bool passes_through(const Ray& ray, const Triangle& triangle);

/// From a ray that misses the triangle.
Length gap_between(const Ray& ray, const Triangle& triangle);

Fraction squared_gap(const Point3& point, const Triangle& triangle);

}  // namespace edgecase::detail::checks::queries
