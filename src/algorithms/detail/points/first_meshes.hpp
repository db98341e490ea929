#pragma once

#include "edgecase/topology/build.hpp"

namespace edgecase::detail {

/// The sphere on vertices 0 to 3, in which 1, 2, 3 is a face. Its faces look outward if the vertices have a
/// negative orient3d.
template <TriangleMesh Mesh>
Mesh tetrahedron() {
  return build<Mesh>(4, {{1, 2, 3}, {0, 2, 1}, {0, 3, 2}, {0, 1, 3}});
}

/// The polygon on vertices 0 to `corners` - 1, in triangles round vertex 0.
template <TriangleMesh Mesh>
Mesh fan(Index corners) {
  IndexLists triangles;
  for (Index i = 2; i < corners; ++i) triangles.add({0, i - 1, i});
  return build<Mesh>(corners, triangles);
}

}  // namespace edgecase::detail
