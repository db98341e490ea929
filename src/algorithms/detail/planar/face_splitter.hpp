#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "edgecase/predicates/runtime_kernel.hpp"
#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail {

using FaceRing = std::vector<Index>;
using FaceTriangles = std::vector<std::array<Index, 3>>;

/// A face's own ring, and then those of its holes.
std::vector<FaceRing> rings_of(const Geometry& mesh, Index face);

/// The triangles of one face, as `triangulate_faces` makes them, or nothing where that throws TangledFace. No
/// ring may be empty.
std::optional<FaceTriangles> split_into_triangles(std::span<const Point3> points, std::vector<FaceRing> rings,
                                                  const RuntimeKernel& kernel);

}  // namespace edgecase::detail
