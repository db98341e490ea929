#pragma once

#include "edgecase/checks/violation.hpp"

namespace edgecase {

/// Checks `output` as a Delaunay triangulation of the input's x and y: counter-clockwise triangles, or no
/// faces when the points are collinear. Of points equal in x and y, exactly one is a vertex, and any one will
/// do.
Violations check_delaunay(const Geometry& input, const Subcomplex& output);

}  // namespace edgecase
