#pragma once

#include "edgecase/checks/violation.hpp"

namespace edgecase {

/// Whether `output` is the faces `kept`, in their order and indices, and then triangles that make a closed,
/// oriented manifold of them with no piece of its own.
Violations check_fill(const IndexLists& kept, const Geometry& output);

/// The same for another program's output. It must be a closed, oriented manifold by its own indices. The
/// input's faces are found by their coordinates, whole or as triangles, and the new faces may be polygons.
Violations check_fill(const Geometry& input, const Geometry& output);

}  // namespace edgecase
