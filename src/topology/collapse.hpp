#pragma once

#include "edgecase/topology/detail/surgery.hpp"

namespace edgecase {
namespace detail {

/// The far corner of the triangle of h, or null if h is in none.
template <TriangleMesh Mesh>
Vertex apex(const Mesh& mesh, Halfedge h) {
  return in_triangle(mesh, h) ? opposite(mesh, h) : Vertex();
}

/// Removes a triangle that has lost a side: the edge of `dropped` is merged into that of `kept`.
template <TriangleMesh Mesh>
void remove_collapsed_triangle(Mesh& mesh, Halfedge kept, Halfedge dropped) {
  const Face f = mesh.face(kept);
  const Halfedge outer = mesh.twin(dropped);
  const Halfedge twin = mesh.twin(kept);
  if constexpr (PolygonMesh<Mesh>) {
    const Halfedge before = mesh.prev(outer);
    const Halfedge after = mesh.next(outer);
    mesh.link(before, kept);
    mesh.link(kept, after);
    mesh.set_face(kept, mesh.face(outer));
    if (mesh.face(kept)) mesh.set_halfedge(mesh.face(kept), kept);
    inherit(mesh, kept, outer);
    mesh.delete_edge(mesh.edge(dropped));
  } else {
    replace_in_edge(mesh, outer, kept);
  }
  for (const Halfedge h : {twin, mesh.twin(twin)}) mesh.set_halfedge(mesh.origin(h), h);
  mesh.delete_face(f);
}

}  // namespace detail

/// Tests the link condition of Dey, Edelsbrunner, Guha and Nekhayev, with all borders taken as one vertex.
template <TriangleMesh Mesh>
Refusal why_not_collapse(const Mesh& mesh, Halfedge h) {
  using detail::format_message;
  if (Refusal refusal = detail::why_not_touch(mesh, h)) return refusal;
  const Halfedge twin = mesh.twin(h);
  const Vertex a = mesh.origin(h);
  const Vertex b = mesh.target(h);
  if (mesh.face(h) == mesh.face(twin))
    return format_message("%: the same face, or none, is on both its sides", {h});
  const Vertex c = detail::apex(mesh, h);
  const Vertex d = detail::apex(mesh, twin);
  if (c && c == d) return format_message("%: both its triangles have % opposite", {h, c});
  for (const Halfedge side : {h, twin}) {
    if (in_triangle(mesh, side) && !mesh.face(mesh.twin(mesh.next(side))) &&
        !mesh.face(rotate_left(mesh, side))) {
      return format_message("%: the other sides of % are both borders", {h, mesh.face(side)});
    }
  }
  if (c && d && detail::apex(mesh, mesh.twin(mesh.next(h))) == d &&
      detail::apex(mesh, rotate_left(mesh, h)) == d) {
    return format_message("%: it is an edge of a tetrahedron", {h});
  }
  if (!on_border(mesh, mesh.edge(h)) && on_border(mesh, a) && on_border(mesh, b)) {
    return format_message("%: it would pinch the borders at % and % together", {h, a, b});
  }
  for (const Vertex shared : neighbours(mesh, a)) {
    if (shared != b && shared != c && shared != d && find_halfedge(mesh, shared, b)) {
      return format_message("%: both its ends are joined to %, which is in no triangle with it", {h, shared});
    }
  }
  return {};
}

/// Merges the origin of h into its target, which it returns. A triangle on the edge goes; a larger face loses
/// a side.
template <TriangleMesh Mesh>
Vertex collapse(Mesh& mesh, Halfedge h) {
  detail::require(why_not_collapse(mesh, h));
  const Vertex lost = mesh.origin(h);
  const Vertex kept = mesh.target(h);
  struct Side {
    Halfedge before, along, after;
    bool is_triangle;
  };
  const auto side_of = [&](Halfedge along) {
    return Side{mesh.prev(along), along, mesh.next(along), in_triangle(mesh, along)};
  };
  const Side left = side_of(h);
  const Side right = side_of(mesh.twin(h));
  // Step past each edge before moving it, since a backend may navigate by comparing vertices.
  for (Halfedge spoke = rotate_left(mesh, h); spoke != h;) {
    mesh.set_origin(std::exchange(spoke, rotate_left(mesh, spoke)), kept);
  }
  mesh.set_halfedge(kept, left.after);
  for (const Side& side : {left, right}) {
    const Face f = mesh.face(side.along);
    if (PolygonMesh<Mesh> || !f) mesh.link(side.before, side.after);
    if constexpr (PolygonMesh<Mesh>) {
      if (f) mesh.set_halfedge(f, side.after);
    } else {
      if (!f) mesh.delete_border(side.along);
    }
  }
  if constexpr (PolygonMesh<Mesh>) {
    detail::inherit(mesh, right.after, right.along);
    mesh.delete_edge(mesh.edge(h));
  }
  if (left.is_triangle) detail::remove_collapsed_triangle(mesh, left.after, left.before);
  if (right.is_triangle) detail::remove_collapsed_triangle(mesh, right.before, right.after);
  mesh.delete_vertex(lost);
  return kept;
}

}  // namespace edgecase
