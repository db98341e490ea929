#pragma once

#include <algorithm>
#include <array>
#include <initializer_list>
#include <span>
#include <utility>
#include <vector>

#include "edgecase/topology/detail/format_message.hpp"
#include "edgecase/topology/errors.hpp"
#include "edgecase/topology/queries.hpp"

// The steps that edits share. Each hides the difference between storage by edge and by triangle.
namespace edgecase::detail {

inline void require(const Refusal& refusal) {
  if (refusal) throw IllegalEdit(*refusal);
}

inline Refusal absent(MessageArgument element) {
  return format_message("%: it is not in the mesh", {element});
}

/// A vertex that is listed twice, or null.
inline Vertex repeated_vertex(std::vector<Vertex> listed) {
  std::ranges::sort(listed);
  const auto repeat = std::ranges::adjacent_find(listed);
  return repeat == listed.end() ? Vertex() : *repeat;
}

template <TriangleMesh Mesh>
Refusal why_not_a_face(std::span<const Vertex> corners) {
  if (corners.size() < 3 || (corners.size() > 3 && !PolygonMesh<Mesh>)) {
    return format_message("a face of % sides cannot be held", {corners.size()});
  }
  if (const Vertex v = repeated_vertex({corners.begin(), corners.end()})) {
    return format_message("%: the face passes it twice", {v});
  }
  return {};
}

/// The first test of every edit: the element is in the mesh, and the mesh is an oriented surface.
template <TriangleMesh Mesh, char Letter>
inline Refusal why_not_touch(const Mesh& mesh, Handle<Letter> element) {
  if (!mesh.contains(element)) return absent(element);
  if (!is_oriented_surface(mesh)) return format_message("%: the mesh is not an oriented surface", {element});
  return {};
}

/// Gives `heir` the attributes of `from`, or the defaults if that is null. A halfedge stands for its corner.
template <TriangleMesh Mesh, char Letter>
void inherit(Mesh& mesh, Handle<Letter> heir, Handle<Letter> from) {
  if constexpr (CarriesAttributes<Mesh>) mesh.inherit(heir, from);
}

/// Makes `heir` the twin of the twin of `old`, and keeps the attributes of that edge. `heir` is in no live
/// edge.
template <StoresTriangles Mesh>
void replace_in_edge(Mesh& mesh, Halfedge heir, Halfedge old) {
  const Edge before = mesh.edge(old);
  mesh.set_twins(heir, mesh.twin(old));
  inherit(mesh, mesh.edge(heir), before);
}

/// Makes twins of two halfedges, as an edge with the attributes of `from`.
template <StoresTriangles Mesh>
void make_edge(Mesh& mesh, Halfedge h, Halfedge twin, Edge from = Edge()) {
  mesh.set_twins(h, twin);
  inherit(mesh, mesh.edge(h), from);
}

/// Sets the face of every halfedge of a loop to f.
template <PolygonMesh Mesh>
void claim_loop(Mesh& mesh, Halfedge first, Face f) {
  for (const Halfedge h : loop(mesh, first)) mesh.set_face(h, f);
  if (f) mesh.set_halfedge(f, first);
}

template <PolygonMesh Mesh>
inline void make_triangle(Mesh& mesh, Face f, Halfedge first, Halfedge second, Halfedge third) {
  mesh.link(first, second);
  mesh.link(second, third);
  mesh.link(third, first);
  for (const Halfedge h : {first, second, third}) mesh.set_face(h, f);
  mesh.set_halfedge(f, first);
}

/// An unlinked edge with no faces. Storage by triangle has one only in the middle of an edit.
template <TriangleMesh Mesh>
Halfedge new_wire(Mesh& mesh, Vertex from, Vertex to) {
  if constexpr (PolygonMesh<Mesh>) {
    return mesh.new_edge(from, to);
  } else {
    const Halfedge h = mesh.new_border(from);
    mesh.set_twins(h, mesh.new_border(to));
    return h;
  }
}

/// Links a new edge into the edges round the origin of h, in the corner that `following` leaves. `following`
/// is null if that vertex has no other edge.
template <TriangleMesh Mesh>
void thread_before(Mesh& mesh, Halfedge h, Halfedge following) {
  if (following) {
    mesh.link(mesh.prev(following), h);
  } else {
    mesh.set_halfedge(mesh.origin(h), h);
  }
  mesh.link(mesh.twin(h), following ? following : h);
}

/// Deletes an edge and joins the loops on its two sides. In storage by triangle, both must be borders.
template <TriangleMesh Mesh>
void unlink_edge(Mesh& mesh, Halfedge h) {
  const Halfedge twin = mesh.twin(h);
  for (const Halfedge end : {h, twin}) {
    const Halfedge following = rotate_right(mesh, end);
    mesh.set_halfedge(mesh.origin(end), following == end ? Halfedge() : following);
    mesh.link(mesh.prev(end), following);
  }
  if constexpr (PolygonMesh<Mesh>) {
    mesh.delete_edge(mesh.edge(h));
  } else {
    mesh.delete_border(h);
    mesh.delete_border(twin);
  }
}

/// Turns a face into a border loop, and returns a halfedge of that.
template <TriangleMesh Mesh>
Halfedge open_face(Mesh& mesh, Face f) {
  Halfedge first = mesh.halfedge(f);
  if constexpr (PolygonMesh<Mesh>) {
    claim_loop(mesh, first, Face());
  } else {
    std::array<Halfedge, 3> border = sides(mesh, f);
    for (Halfedge& h : border) {
      const Halfedge side = std::exchange(h, mesh.new_border(mesh.origin(h)));
      replace_in_edge(mesh, h, side);
      mesh.set_halfedge(mesh.origin(h), h);
    }
    for (std::size_t i = 0; i < 3; ++i) mesh.link(border[i], border[(i + 1) % 3]);
    first = border[0];
  }
  mesh.delete_face(f);
  return first;
}

/// Turns a border loop into a face, which starts where `first` does.
template <TriangleMesh Mesh>
Face fill_loop(Mesh& mesh, Halfedge first) {
  const Face f = mesh.new_face();
  if constexpr (PolygonMesh<Mesh>) {
    claim_loop(mesh, first, f);
    for (const Halfedge h : loop(mesh, first)) inherit(mesh, h, Halfedge());
  } else {
    const std::array border{first, mesh.next(first), mesh.prev(first)};
    mesh.set_corners(f, mesh.origin(border[0]), mesh.origin(border[1]), mesh.origin(border[2]));
    for (Index i = 0; i < 3; ++i) {
      replace_in_edge(mesh, mesh.side(f, i), border[i]);
      mesh.set_halfedge(mesh.origin(border[i]), mesh.side(f, i));
      mesh.delete_border(border[i]);
    }
  }
  return f;
}

}  // namespace edgecase::detail
