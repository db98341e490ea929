#pragma once

#include <vector>

#include "edgecase/topology/detail/surgery.hpp"

// Edits that leave holes. An edge goes when it loses its last face; a vertex stays, isolated, when it loses
// its last edge. A vertex may be left with several fans, which remain one ring through the borders between
// them.
namespace edgecase {
namespace detail {

template <TriangleMesh Mesh>
void erase_face(Mesh& mesh, Face f) {
  std::vector<Halfedge> bare;
  for (const Halfedge h : loop(mesh, open_face(mesh, f))) {
    if (!mesh.face(mesh.twin(h))) bare.push_back(h);
  }
  for (const Halfedge h : bare) {
    // An edge that dangled in the face is listed from both sides.
    if (mesh.contains(h)) unlink_edge(mesh, h);
  }
}

template <TriangleMesh Mesh>
void erase_edge(Mesh& mesh, Halfedge h) {
  const Face left = mesh.face(h);
  const Face right = mesh.face(mesh.twin(h));
  if (!left && !right) unlink_edge(mesh, h);
  if (left) erase_face(mesh, left);
  if (right && right != left) erase_face(mesh, right);
}

}  // namespace detail

template <TriangleMesh Mesh>
Refusal why_not_remove_face(const Mesh& mesh, Face f) {
  return detail::why_not_touch(mesh, f);
}

template <TriangleMesh Mesh>
void remove_face(Mesh& mesh, Face f) {
  detail::require(why_not_remove_face(mesh, f));
  detail::erase_face(mesh, f);
}

template <TriangleMesh Mesh>
Refusal why_not_remove_edge(const Mesh& mesh, Edge e) {
  return detail::why_not_touch(mesh, e);
}

/// Removes an edge and the faces on it.
template <TriangleMesh Mesh>
void remove_edge(Mesh& mesh, Edge e) {
  detail::require(why_not_remove_edge(mesh, e));
  detail::erase_edge(mesh, mesh.halfedge(e));
}

template <TriangleMesh Mesh>
Refusal why_not_remove_vertex(const Mesh& mesh, Vertex v) {
  return detail::why_not_touch(mesh, v);
}

/// Removes a vertex, and the edges and faces at it.
template <TriangleMesh Mesh>
void remove_vertex(Mesh& mesh, Vertex v) {
  detail::require(why_not_remove_vertex(mesh, v));
  while (const Halfedge h = mesh.halfedge(v)) detail::erase_edge(mesh, h);
  mesh.delete_vertex(v);
}

}  // namespace edgecase
