#pragma once

#include "edgecase/lab/workload.hpp"
#include "edgecase/topology/fit.hpp"

namespace edgecase {

/// The geometry's faces, repaired as far as `holds` needs. If `strict`, it repairs nothing, and throws
/// InputError with the first offender.
Fitted repair_mesh(const Geometry& geometry, Holds holds, bool strict);

/// The same, but where `holds` has no polygons they are divided by their shape, so that the triangles can be
/// drawn.
Fitted repair_to_draw(const Geometry& geometry, Holds holds, bool strict, const RuntimeKernel& kernel);

/// The input's points, and then those of the vertices that the repairs copied.
std::vector<Point3> points_of(const Fitted& mesh, const Geometry& input);

/// The fitted faces, with each copy of a vertex named as its original.
IndexLists faces_on_input(const Fitted& mesh);

/// Checks the repairs themselves: the fitted faces must still be the input's.
Violations check_repairs(const Fitted& mesh, const Geometry& input);

}  // namespace edgecase
