#pragma once

#include "edgecase/topology/detail/surgery.hpp"

namespace edgecase::detail {

/// Makes a triangle of a border halfedge and the next, in constant time. Returns the border halfedge that
/// replaces the two, or null if the triangle closes the loop. The diagonal must not be an edge already.
template <TriangleMesh Mesh>
[[gnu::noinline]] Halfedge cut_ear(Mesh& mesh, Halfedge in) {
  const Halfedge after = mesh.next(mesh.next(in));
  Halfedge diagonal;
  if (mesh.next(after) != in) {
    diagonal = new_wire(mesh, mesh.origin(in), mesh.origin(after));
    thread_before(mesh, diagonal, in);
    thread_before(mesh, mesh.twin(diagonal), after);
  }
  fill_loop(mesh, in);
  return diagonal;
}

}  // namespace edgecase::detail
