#pragma once

#include <stdexcept>
#include <vector>

#include "edgecase/predicates/runtime_kernel.hpp"
#include "edgecase/topology/geometry.hpp"

namespace edgecase {

struct TriangulatedFaces {
  /// Face by face, each oriented as its face is.
  IndexLists triangles;
  /// For each triangle, its face.
  std::vector<Index> sources;
};

/// A face cannot be triangulated: projected along each axis, it has no area, or its outline crosses itself or
/// touches the inside of a side.
class TangledFace : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Triangulates the faces of a mesh in space, concave ones and those with holes too, and keeps every side.
/// A face is seen along the first axis from which its outline is simple, so it need not be flat. A side of no
/// length gets a flat triangle.
///
/// Throws TangledFace, which an inexact kernel may be wrong about; std::invalid_argument for a corner that is
/// not finite, and std::out_of_range for an index that names no point.
TriangulatedFaces triangulate_faces(const Geometry& mesh, const RuntimeKernel& kernel);

}  // namespace edgecase
