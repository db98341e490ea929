#pragma once

#include <iterator>

#include "edgecase/topology/circulators.hpp"

namespace edgecase {

template <TriangleMesh Mesh>
Index degree(const Mesh& mesh, Vertex v) {
  return static_cast<Index>(std::ranges::distance(neighbours(mesh, v)));
}

template <TriangleMesh Mesh>
Index degree(const Mesh& mesh, Face f) {
  return static_cast<Index>(std::ranges::distance(loop(mesh, f)));
}

/// Whether h has a face, and that has three sides.
template <TriangleMesh Mesh>
[[gnu::always_inline]] inline bool in_triangle(const Mesh& mesh, Halfedge h) {
  return mesh.face(h) && (!PolygonMesh<Mesh> || mesh.next(mesh.next(h)) == mesh.prev(h));
}

/// The corner of h's triangle that h does not touch.
template <TriangleMesh Mesh>
[[gnu::always_inline]] inline Vertex opposite(const Mesh& mesh, Halfedge h) {
  if constexpr (requires { mesh.origin_of_prev(h); }) {
    return mesh.origin_of_prev(h);
  } else {
    return mesh.origin(mesh.prev(h));
  }
}

namespace detail {

/// With rotate_left, one of the two ways out of a triangle that a walk has entered by h.
template <TriangleMesh Mesh>
[[gnu::always_inline]] inline Halfedge twin_of_next(const Mesh& mesh, Halfedge h) {
  if constexpr (requires { mesh.twin_of_next(h); }) {
    return mesh.twin_of_next(h);
  } else {
    return mesh.twin(mesh.next(h));
  }
}

}  // namespace detail

/// A border halfedge that leaves v, or null if faces surround v or it is isolated.
template <TriangleMesh Mesh>
Halfedge border_from(const Mesh& mesh, Vertex v) {
  for (const Halfedge h : outgoing(mesh, v)) {
    if (!mesh.face(h)) return h;
  }
  return {};
}

template <TriangleMesh Mesh>
bool on_border(const Mesh& mesh, Vertex v) {
  return static_cast<bool>(border_from(mesh, v));
}

template <TriangleMesh Mesh>
bool on_border(const Mesh& mesh, Edge e) {
  const Halfedge h = mesh.halfedge(e);
  return !mesh.face(h) || !mesh.face(mesh.twin(h)) || mesh.twin(h) == h;
}

/// The halfedge from one vertex to another, or null. It walks round both at once, so its time is linear in
/// the lower degree.
template <TriangleMesh Mesh>
inline Halfedge find_halfedge(const Mesh& mesh, Vertex from, Vertex to) {
  auto forth = outgoing(mesh, from);
  auto back = outgoing(mesh, to);
  for (; forth != forth.end() && back != back.end(); ++forth, ++back) {
    if (mesh.target(*forth) == to) return *forth;
    if (mesh.target(*back) == from) return mesh.twin(*back);
  }
  return {};
}

/// The edge between two vertices, or null. It costs the degree of the first, and needs no surface.
template <TriangleMesh Mesh>
Edge find_edge(const Mesh& mesh, Vertex a, Vertex b) {
  for (const Edge e : edges_at(mesh, a)) {
    const Halfedge h = mesh.halfedge(e);
    if ((mesh.origin(h) == a ? mesh.target(h) : mesh.origin(h)) == b) return e;
  }
  return {};
}

}  // namespace edgecase
