#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "edgecase/topology/geometry.hpp"

// The geometry of stencil shadows, as plain data. Its vertices refer to those of the mesh that casts them.
namespace edgecase {

/// A closed, oriented manifold with outward faces: the lit triangles, their reversed copies far from the
/// light, and a quad between each silhouette edge and its copy.
struct ShadowVolume {
  /// For each near vertex, the vertex of the mesh that it copies. A vertex in several lit fans has a copy for
  /// each. Vertex `sources.size() + v` is the far copy of v, on the same ray from the light.
  std::vector<Index> sources;
  IndexLists faces;
  std::size_t silhouette_edges = 0;
};

/// A quad with no area, along an edge. A vertex shader stretches it by pushing away the side that is unlit.
struct EdgeQuad {
  /// The lesser vertex first.
  std::array<Index, 2> ends;
  /// The face that runs from the first end to the second, and the one that runs back.
  std::array<Index, 2> faces;
  bool on_silhouette;
};

}  // namespace edgecase
