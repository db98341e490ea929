#pragma once

#include "edgecase/checks/violation.hpp"

namespace edgecase {

/// Checks that `output` starts with the faces `kept`, in their order and indices. The rest must be triangles
/// that close them to an oriented manifold, and form no component of their own.
Violations check_fill(const IndexLists& kept, const Geometry& output);

/// The same for another program's output. It must be a closed, oriented manifold by its own indices. The
/// input's faces are found by their coordinates, whole or as triangles, and the new faces may be polygons.
Violations check_fill(const Geometry& input, const Geometry& output);

}  // namespace edgecase
