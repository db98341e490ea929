#pragma once

#include <span>
#include <vector>

#include "edgecase/topology/detail/surgery.hpp"

// Edits that work on any mesh, surface or not. After one, is_oriented_surface() is false; to use the other
// edits again, `build` a new mesh from the faces.
namespace edgecase {

template <class Mesh>
concept NonmanifoldMesh = PolygonMesh<Mesh> && Mesh::holds.nonmanifold;

namespace detail {

template <NonmanifoldMesh Mesh>
void link_as_wire(Mesh& mesh, Halfedge h) {
  for (const Halfedge use : {h, mesh.twin(h)}) {
    mesh.link(use, mesh.twin(use));
    mesh.set_halfedge(mesh.origin(use), use);
  }
}

/// Deletes the border loops, which only a surface has. Linear in the mesh the first time, and free
/// afterwards.
template <NonmanifoldMesh Mesh>
void drop_borders(Mesh& mesh) {
  if (!is_oriented_surface(mesh)) return;
  mesh.leave_surfaces();
  for (const Edge e : edges(mesh)) {
    const Halfedge h = mesh.halfedge(e);
    const Halfedge twin = mesh.twin(h);
    if (!mesh.face(h) && !mesh.face(twin)) {
      link_as_wire(mesh, h);
      continue;
    }
    for (const Halfedge use : {h, twin}) {
      if (mesh.face(use)) mesh.set_halfedge(mesh.origin(use), use);
      if (!mesh.face(use)) mesh.delete_use(use);
    }
  }
}

/// A use that leaves v, found through the cycle of its edges alone.
template <NonmanifoldMesh Mesh>
Halfedge any_use_from(const Mesh& mesh, Vertex v) {
  if (!mesh.edge_at(v)) return {};
  const Halfedge h = mesh.halfedge(mesh.edge_at(v));
  return mesh.origin(h) == v ? h : mesh.next(h);
}

}  // namespace detail

template <NonmanifoldMesh Mesh>
Refusal why_not_attach_wire(const Mesh& mesh, Vertex from, Vertex to) {
  for (const Vertex v : {from, to}) {
    if (!mesh.contains(v)) return detail::absent(v);
  }
  if (from == to) return detail::format_message("%: an edge cannot join it to itself", {from});
  if (find_edge(mesh, from, to)) return detail::format_message("%-%: the edge exists already", {from, to});
  return {};
}

/// Adds an edge with no faces between any two vertices.
template <NonmanifoldMesh Mesh>
Edge attach_wire(Mesh& mesh, Vertex from, Vertex to) {
  detail::require(why_not_attach_wire(mesh, from, to));
  detail::drop_borders(mesh);
  const Halfedge h = mesh.new_edge(from, to);
  detail::link_as_wire(mesh, h);
  return mesh.edge(h);
}

template <NonmanifoldMesh Mesh>
Refusal why_not_attach_face(const Mesh& mesh, std::span<const Vertex> corners) {
  for (const Vertex v : corners) {
    if (!mesh.contains(v)) return detail::absent(v);
  }
  return detail::why_not_a_face<Mesh>(corners);
}

/// Adds a face through any vertices, whatever faces its edges have already.
template <NonmanifoldMesh Mesh>
Face attach_face(Mesh& mesh, std::span<const Vertex> corners) {
  detail::require(why_not_attach_face(mesh, corners));
  detail::drop_borders(mesh);
  const std::size_t n = corners.size();
  std::vector<Edge> existing(n);
  for (std::size_t i = 0; i < n; ++i) existing[i] = find_edge(mesh, corners[i], corners[(i + 1) % n]);
  std::vector<Halfedge> sides(n);
  for (std::size_t i = 0; i < n; ++i) {
    const Edge e = existing[i] ? existing[i] : mesh.new_unused_edge(corners[i], corners[(i + 1) % n]);
    if (!existing[i]) detail::inherit(mesh, e, Edge());
    while (mesh.halfedge(e) && !mesh.face(mesh.halfedge(e))) mesh.delete_use(mesh.halfedge(e));
    sides[i] = mesh.new_use(e, corners[i]);
    mesh.set_halfedge(corners[i], sides[i]);
  }
  for (std::size_t i = 0; i < n; ++i) mesh.link(sides[i], sides[(i + 1) % n]);
  return detail::fill_loop(mesh, sides.front());
}

template <NonmanifoldMesh Mesh>
Refusal why_not_detach_face(const Mesh& mesh, Face f) {
  return mesh.contains(f) ? Refusal() : detail::absent(f);
}

/// Removes a face, and the edges that no other face uses.
template <NonmanifoldMesh Mesh>
void detach_face(Mesh& mesh, Face f) {
  detail::require(why_not_detach_face(mesh, f));
  detail::drop_borders(mesh);
  std::vector<std::pair<Halfedge, Vertex>> corners;
  for (const Halfedge h : loop(mesh, f)) corners.emplace_back(h, mesh.origin(h));
  for (const auto& [h, v] : corners) {
    const Edge e = mesh.edge(h);
    mesh.delete_use(h);
    if (!mesh.halfedge(e)) mesh.delete_edge(e);
  }
  for (const auto& [h, v] : corners) mesh.set_halfedge(v, detail::any_use_from(mesh, v));
  mesh.delete_face(f);
}

}  // namespace edgecase
