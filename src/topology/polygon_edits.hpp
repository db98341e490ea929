#pragma once

#include "edgecase/topology/detail/surgery.hpp"

// Euler operators that make faces of any size.
namespace edgecase {
namespace detail {

/// Makes h end at a new vertex, and returns the halfedge from there to its old end.
template <PolygonMesh Mesh>
Halfedge extend_edge(Mesh& mesh, Halfedge h) {
  const Halfedge twin = mesh.twin(h);
  const Halfedge after = mesh.next(h);
  const Halfedge before = mesh.prev(twin);
  const Vertex end = mesh.target(h);
  const Vertex middle = mesh.add_vertex();
  const Halfedge rest = mesh.new_edge(middle, end);
  const Halfedge back = mesh.twin(rest);
  mesh.set_origin(twin, middle);
  mesh.link(h, rest);
  mesh.link(back, twin);
  mesh.link(rest, after == twin ? back : after);
  if (after != twin) mesh.link(before, back);
  mesh.set_face(rest, mesh.face(h));
  mesh.set_face(back, mesh.face(twin));
  mesh.set_halfedge(middle, rest);
  mesh.set_halfedge(end, back);
  inherit(mesh, mesh.edge(rest), mesh.edge(h));
  inherit(mesh, back, twin);
  inherit(mesh, twin, Halfedge());
  return rest;
}

template <PolygonMesh Mesh>
Halfedge insert_diagonal(Mesh& mesh, Halfedge from, Halfedge to) {
  const Face f = mesh.face(from);
  const Halfedge h = mesh.new_edge(mesh.origin(from), mesh.origin(to));
  const Halfedge twin = mesh.twin(h);
  thread_before(mesh, h, from);
  thread_before(mesh, twin, to);
  mesh.set_face(h, f);
  mesh.set_halfedge(f, h);
  const Face part = mesh.new_face();
  claim_loop(mesh, twin, part);
  inherit(mesh, part, f);
  inherit(mesh, h, from);
  inherit(mesh, twin, to);
  return h;
}

template <PolygonMesh Mesh>
Halfedge insert_dangling_edge(Mesh& mesh, Halfedge corner) {
  const Halfedge h = mesh.new_edge(mesh.origin(corner), mesh.add_vertex());
  thread_before(mesh, h, corner);
  thread_before(mesh, mesh.twin(h), Halfedge());
  mesh.set_face(h, mesh.face(corner));
  mesh.set_face(mesh.twin(h), mesh.face(corner));
  inherit(mesh, h, corner);
  return h;
}

}  // namespace detail

template <PolygonMesh Mesh>
Refusal why_not_insert_vertex(const Mesh& mesh, Edge e) {
  return detail::why_not_touch(mesh, e);
}

/// Puts a new vertex in the middle of an edge. The faces on it gain a side each.
template <PolygonMesh Mesh>
Vertex insert_vertex(Mesh& mesh, Edge e) {
  detail::require(why_not_insert_vertex(mesh, e));
  return mesh.origin(detail::extend_edge(mesh, mesh.halfedge(e)));
}

template <PolygonMesh Mesh>
Refusal why_not_split_face(const Mesh& mesh, Halfedge from, Halfedge to) {
  for (const Halfedge h : {from, to}) {
    if (Refusal refusal = detail::why_not_touch(mesh, h)) return refusal;
  }
  if (!mesh.face(from) || mesh.face(from) != mesh.face(to)) {
    return detail::format_message("% and %: they are not in one face", {from, to});
  }
  const Vertex a = mesh.origin(from);
  const Vertex b = mesh.origin(to);
  if (a == b) return detail::format_message("% and %: both leave %", {from, to, a});
  if (find_halfedge(mesh, a, b))
    return detail::format_message("% and %: the edge %-% exists already", {from, to, a, b});
  return {};
}

/// Joins the origins of two halfedges of a face, and returns the new halfedge from the first to the second.
/// That halfedge and `to` stay in the face; its twin and `from` go to a new face. The time is linear in the
/// size of the new face.
template <PolygonMesh Mesh>
Halfedge split_face(Mesh& mesh, Halfedge from, Halfedge to) {
  detail::require(why_not_split_face(mesh, from, to));
  return detail::insert_diagonal(mesh, from, to);
}

template <PolygonMesh Mesh>
Refusal why_not_join_faces(const Mesh& mesh, Halfedge h) {
  if (Refusal refusal = detail::why_not_touch(mesh, h)) return refusal;
  if (on_border(mesh, mesh.edge(h)) || mesh.face(h) == mesh.face(mesh.twin(h))) {
    return detail::format_message("%: it is not between two faces", {h});
  }
  return {};
}

/// Removes the edge of h. The face of h, which it returns, takes in the face across. Other edges that the two
/// shared are left inside it.
template <PolygonMesh Mesh>
Face join_faces(Mesh& mesh, Halfedge h) {
  detail::require(why_not_join_faces(mesh, h));
  const Face kept = mesh.face(h);
  const Face lost = mesh.face(mesh.twin(h));
  detail::claim_loop(mesh, mesh.next(mesh.twin(h)), kept);
  detail::unlink_edge(mesh, h);
  mesh.delete_face(lost);
  return kept;
}

template <PolygonMesh Mesh>
Refusal why_not_add_dangling_edge(const Mesh& mesh, Halfedge corner) {
  return detail::why_not_touch(mesh, corner);
}

/// Adds an edge from the origin of `corner` into its face or border, and returns the halfedge to the new
/// vertex.
template <PolygonMesh Mesh>
Halfedge add_dangling_edge(Mesh& mesh, Halfedge corner) {
  detail::require(why_not_add_dangling_edge(mesh, corner));
  return detail::insert_dangling_edge(mesh, corner);
}

template <PolygonMesh Mesh>
Refusal why_not_remove_dangling_edge(const Mesh& mesh, Halfedge h) {
  if (Refusal refusal = detail::why_not_touch(mesh, h)) return refusal;
  if (mesh.next(h) != mesh.twin(h))
    return detail::format_message("%: other edges meet its end %", {h, mesh.target(h)});
  if (mesh.face(h) && mesh.next(mesh.next(mesh.twin(h))) == mesh.prev(h)) {
    return detail::format_message("%: % would be left with two sides", {h, mesh.face(h)});
  }
  return {};
}

/// Removes the edge of h and its target, which no other edge meets.
template <PolygonMesh Mesh>
void remove_dangling_edge(Mesh& mesh, Halfedge h) {
  detail::require(why_not_remove_dangling_edge(mesh, h));
  const Vertex tip = mesh.target(h);
  if (mesh.face(h)) mesh.set_halfedge(mesh.face(h), mesh.prev(h));
  detail::unlink_edge(mesh, h);
  mesh.delete_vertex(tip);
}

}  // namespace edgecase
