#pragma once

#include "edgecase/topology/detail/surgery.hpp"

namespace edgecase {

template <TriangleMesh Mesh>
inline Refusal why_not_flip(const Mesh& mesh, Edge e) {
  if (Refusal refusal = detail::why_not_touch(mesh, e)) return refusal;
  const Halfedge h = mesh.halfedge(e);
  if (!in_triangle(mesh, h) || !in_triangle(mesh, mesh.twin(h))) {
    return detail::format_message("%: it is not between two triangles", {e});
  }
  const Vertex c = opposite(mesh, h);
  const Vertex d = opposite(mesh, mesh.twin(h));
  if (c == d) return detail::format_message("%: both its triangles have % opposite", {e, c});
  if (find_halfedge(mesh, c, d))
    return detail::format_message("%: the other diagonal %-% exists already", {e, c, d});
  return {};
}

/// Replaces the diagonal of two triangles by the other one, which it returns.
template <TriangleMesh Mesh>
Edge flip(Mesh& mesh, Edge e) {
  detail::require(why_not_flip(mesh, e));
  // From the lower vertex, so that which face ends up where does not depend on the backend.
  const Halfedge any = mesh.halfedge(e);
  const Halfedge ab = mesh.origin(any) < mesh.target(any) ? any : mesh.twin(any);
  const Halfedge ba = mesh.twin(ab);
  const Halfedge bc = mesh.next(ab);
  const Halfedge ca = mesh.prev(ab);
  const Halfedge ad = mesh.next(ba);
  const Halfedge db = mesh.prev(ba);
  const Vertex a = mesh.origin(ab);
  const Vertex b = mesh.origin(ba);
  const Vertex c = mesh.origin(ca);
  const Vertex d = mesh.origin(db);
  if constexpr (PolygonMesh<Mesh>) {
    const Face left = mesh.face(ab);
    const Face right = mesh.face(ba);
    detail::inherit(mesh, ad, ab);
    detail::inherit(mesh, bc, ba);
    detail::inherit(mesh, ab, db);
    detail::inherit(mesh, ba, ca);
    detail::inherit(mesh, e, Edge());
    mesh.set_origin(ab, d);
    mesh.set_origin(ba, c);
    detail::make_triangle(mesh, left, ab, ca, ad);
    detail::make_triangle(mesh, right, ba, db, bc);
    mesh.set_halfedge(a, ad);
    mesh.set_halfedge(b, bc);
    return e;
  } else {
    // One corner of each triangle moves: abc becomes adc, and bad becomes bcd.
    detail::replace_in_edge(mesh, ab, ad);
    detail::replace_in_edge(mesh, ba, bc);
    detail::make_edge(mesh, bc, ad);
    detail::inherit(mesh, bc, db);
    detail::inherit(mesh, ad, ca);
    mesh.set_origin(bc, d);
    mesh.set_origin(ad, c);
    mesh.set_halfedge(a, ab);
    mesh.set_halfedge(b, ba);
    return mesh.edge(bc);
  }
}

}  // namespace edgecase
