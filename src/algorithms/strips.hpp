#pragma once

#include <cstddef>

#include "edgecase/algorithms/detail/rendering/run_builder.hpp"

namespace edgecase {

/// The faces of a mesh as render buffers, with their winding, in linear time. `source` has the positions,
/// normals and texture coordinates, and the faces that the mesh was built from. A vertex is split where its
/// corners differ in those, and a corner that lacks a value gets zeros.
///
/// `soup` and `indexed` keep the order of the faces. The other forms grow each run from the face with the
/// fewest free neighbours, in the direction that makes it longest. A run crosses no seam, fin or change of
/// winding, so the mesh need be no surface. Every backend gives the same buffers.
///
/// Throws std::invalid_argument when the mesh is not that of `source`, and for a face that is no triangle,
/// unless it is a quad for `quad_strips`.
template <TriangleMesh Mesh>
RenderBuffers render_buffers(const Mesh& mesh, const Geometry& source, BufferForm form) {
  auto [buffers, of_corner] = detail::render_vertices(source, form);
  detail::RunBuilder<Mesh>(mesh, source.faces, of_corner, buffers).run();
  return std::move(buffers);
}

/// The length of the index buffer, with its restart indices.
std::size_t index_count(const RenderBuffers& buffers);

/// How many vertices a pipeline transforms when it remembers the last `cache_size` that it transformed, first
/// in, first out. It transforms every vertex of a soup.
std::size_t cache_misses(const RenderBuffers& buffers, std::size_t cache_size);

}  // namespace edgecase
