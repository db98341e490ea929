#pragma once

#include "edgecase/lab/workload.hpp"
#include "edgecase/topology/fit.hpp"

namespace edgecase {

/// The geometry's faces, with the repairs that a backend which `holds` such meshes needs. If `strict`, it
/// repairs nothing, and throws InputError naming the first defect.
Fitted repair_mesh(const Geometry& geometry, Holds holds, bool strict);

/// The same for a mesh that will be rendered. Where `holds` has no polygons, they are triangulated by their
/// shape, and not only by their connectivity.
Fitted repair_for_rendering(const Geometry& geometry, Holds holds, bool strict, const RuntimeKernel& kernel);

/// The input's points, and then those of the vertices that the repairs copied.
std::vector<Point3> points_of(const Fitted& mesh, const Geometry& input);

/// The repaired faces, with each copied vertex replaced by the input point that it copies.
IndexLists faces_on_input(const Fitted& mesh);

/// Checks the repairs themselves: the fitted faces must still be the input's.
Violations check_repairs(const Fitted& mesh, const Geometry& input);

}  // namespace edgecase
