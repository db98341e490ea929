#pragma once

#include "edgecase/checks/violation.hpp"

namespace edgecase {

enum class Circles { any, empty };

/// Checks `output` as counter-clockwise triangles that tile the input's faces less its holes, in x and y. The
/// faces must not cross or overlap. Equal points count as one. With Circles::empty the triangulation must be
/// constrained Delaunay.
///
/// It takes O(n log n), and up to sqrt(n) more for each side that is not one edge.
Violations check_triangulate(const Geometry& input, const Subcomplex& output, Circles circles);

}  // namespace edgecase
