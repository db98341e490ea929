#pragma once

#include <cstddef>
#include <vector>

#include "edgecase/topology/geometry.hpp"

namespace edgecase {

/// How a graphics pipeline makes faces of vertices.
enum class BufferForm {
  /// Each three vertices are a triangle, with no indices.
  soup,
  /// Each three indices are a triangle.
  indexed,
  /// A run a, b, c, d, e is the triangles abc, cbd, cde.
  strips,
  /// A run a, b, c, d, e is the triangles abc, acd, ade.
  fans,
  /// A run a, b, c, d, e, f is the quads abdc, cdfe.
  quad_strips,
};

/// A mesh as a graphics pipeline takes it, as plain data.
struct RenderBuffers {
  BufferForm form = BufferForm::indexed;
  std::vector<Point3> positions{};
  /// Each of these is empty, or as long as `positions`.
  std::vector<Point3> normals{};
  std::vector<Point2> texture_coordinates{};
  /// The strips or fans, which are drawn first, with a restart index between each two.
  IndexLists runs{};
  /// The indices of separate triangles: all faces of `indexed`, and those of `quad_strips` that are no quads.
  std::vector<Index> triangles{};

  bool operator==(const RenderBuffers&) const = default;
};

/// Whether 16 bits can index this many vertices, with the largest value kept for primitive restart.
constexpr bool has_short_indices(std::size_t vertices) { return vertices <= 0xffff; }

}  // namespace edgecase
