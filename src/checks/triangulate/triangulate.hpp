#pragma once

#include "edgecase/checks/violation.hpp"

namespace edgecase {

enum class Circles { any, empty };

/// Judges `output` as counter-clockwise triangles that tile the x and y of the input's faces less its holes.
/// Those must not cross or overlap. Equal points count as one. With Circles::empty it must be constrained
/// Delaunay.
///
/// It takes O(n log n), and up to sqrt(n) more for each side that is not one edge.
Violations check_triangulate(const Geometry& input, const Subcomplex& output, Circles circles);

}  // namespace edgecase
