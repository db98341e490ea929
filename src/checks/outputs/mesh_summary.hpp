#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "edgecase/topology/geometry.hpp"

namespace edgecase {

/// The topology of the faces of an indexed mesh, as it is. A figure that is undefined for it has no value.
/// Collapsed faces count in `faces` and `collapsed_faces` alone, and an index that follows itself makes no
/// edge.
struct MeshSummary {
  std::size_t vertices = 0;
  std::size_t edges = 0;
  std::size_t faces = 0;
  /// With fewer than three distinct vertices.
  std::size_t collapsed_faces = 0;
  /// On no face. `components` and `euler` leave them out.
  std::size_t isolated_vertices = 0;
  /// Joined through edges or vertices.
  std::size_t components = 0;
  /// Vertices less edges plus faces, less one for each hole in a face.
  std::int64_t euler = 0;
  /// Used once.
  std::size_t boundary_edges = 0;
  /// Used more than twice.
  std::size_t nonmanifold_edges = 0;
  /// Where faces meet that no chain of edges around the vertex joins.
  std::size_t nonmanifold_vertices = 0;

  /// Defined for a manifold, and for a mesh without boundary edges.
  std::optional<std::size_t> boundary_loops;
  /// Summed over the components of an orientable manifold.
  std::optional<std::int64_t> genus;
  /// These two are defined if there is a face.
  std::optional<bool> closed;
  std::optional<bool> manifold;
  /// These two are defined if, besides, no edge is non-manifold.
  std::optional<bool> orientable;
  std::optional<bool> oriented;
};

/// Takes time linear in the size of the mesh, whatever the degrees of its vertices and faces.
MeshSummary summarize_mesh(const Geometry& geometry);

}  // namespace edgecase
