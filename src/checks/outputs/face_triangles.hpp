#pragma once

#include <span>

#include "edgecase/checks/violation.hpp"

namespace edgecase {

/// Checks a triangulation of a mesh's faces. `sources` gives the face of each triangle, in ascending order. A
/// face's triangles must have its border, and tile it if it is flat.
Violations check_face_triangles(const Geometry& mesh, const IndexLists& triangles,
                                std::span<const Index> sources);

}  // namespace edgecase
