#pragma once

#include <span>

#include "edgecase/checks/violation.hpp"

namespace edgecase {

/// Judges triangles as those of the faces of a mesh, where `sources` names the face of each, in rising order.
/// They must have their face's border, and tile it if it is flat.
Violations check_face_triangles(const Geometry& mesh, const IndexLists& triangles,
                                std::span<const Index> sources);

}  // namespace edgecase
