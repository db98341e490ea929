#pragma once

#include <concepts>
#include <cstddef>
#include <string_view>

#include "edgecase/topology/handles.hpp"

namespace edgecase {

/// What a backend can hold beyond an oriented manifold of triangles, with or without borders.
struct Holds {
  bool polygons = false;
  /// Neighbouring faces that disagree in orientation, as some must on a Möbius strip.
  bool unoriented = false;
  /// Edges with three faces or more (fins), and vertices with several fans (bow-ties).
  bool nonmanifold = false;

  bool operator==(const Holds&) const = default;
};

namespace detail {

template <class Mesh>
concept Navigable = requires(const Mesh& mesh, Vertex v, Halfedge h, Edge e, Face f) {
  { mesh.twin(h) } -> std::same_as<Halfedge>;
  { mesh.next(h) } -> std::same_as<Halfedge>;
  { mesh.prev(h) } -> std::same_as<Halfedge>;
  { mesh.origin(h) } -> std::same_as<Vertex>;
  { mesh.target(h) } -> std::same_as<Vertex>;
  { mesh.edge(h) } -> std::same_as<Edge>;
  { mesh.face(h) } -> std::same_as<Face>;          // on its left; null on a border
  { mesh.halfedge(v) } -> std::same_as<Halfedge>;  // any that leaves v; null when v is isolated
  { mesh.halfedge(e) } -> std::same_as<Halfedge>;
  { mesh.halfedge(f) } -> std::same_as<Halfedge>;
};

/// A count is the number of live elements. A number of slots bounds their indices, and so sizes an array of
/// attributes; halfedge_slots() bounds only halfedges that have a face. `contains` is false for a null,
/// deleted or foreign index.
template <class Mesh>
concept Counted = requires(const Mesh& mesh, Vertex v, Halfedge h, Edge e, Face f) {
  { mesh.vertex_count() } -> std::same_as<Index>;
  { mesh.edge_count() } -> std::same_as<Index>;
  { mesh.face_count() } -> std::same_as<Index>;
  { mesh.vertex_slots() } -> std::same_as<Index>;
  { mesh.halfedge_slots() } -> std::same_as<Index>;
  { mesh.edge_slots() } -> std::same_as<Index>;
  { mesh.face_slots() } -> std::same_as<Index>;
  { mesh.contains(v) } -> std::same_as<bool>;
  { mesh.contains(h) } -> std::same_as<bool>;
  { mesh.contains(e) } -> std::same_as<bool>;
  { mesh.contains(f) } -> std::same_as<bool>;
  { mesh.connectivity_bytes() } -> std::same_as<std::size_t>;
};

// The primitives below write single links and keep no invariant. Edits are written over them; algorithms call
// the edits. A new element takes the slot of a deleted one if there is any, else the next slot.

template <class Mesh>
concept Writable = requires(Mesh& mesh, Vertex v, Halfedge h, Face f, Index count) {
  mesh.reserve(count, count, count);  // vertices, edges, faces
  { mesh.add_vertex() } -> std::same_as<Vertex>;
  { mesh.new_face() } -> std::same_as<Face>;
  mesh.delete_vertex(v);
  mesh.delete_face(f);
  mesh.set_halfedge(v, h);
  mesh.set_origin(h, v);
};

/// Storage by edge: twins are created together, and the loops of faces are linked explicitly.
template <class Mesh>
concept StoresEdges = requires(Mesh& mesh, Vertex v, Halfedge h, Edge e, Face f) {
  { mesh.new_edge(v, v) } -> std::same_as<Halfedge>;  // from the first to the second, unlinked, with no faces
  mesh.delete_edge(e);
  mesh.link(h, h);  // the second follows the first
  mesh.set_face(h, f);
  mesh.set_halfedge(f, h);
};

/// Storage by triangle: a face is created with its three halfedges, and twins are linked explicitly. Border
/// halfedges are stored separately.
template <class Mesh>
concept StoresTriangles = requires(Mesh& mesh, Vertex v, Halfedge h, Face f, Index corner) {
  { mesh.side(f, corner) } -> std::same_as<Halfedge>;  // the one that leaves corner 0, 1 or 2
  mesh.set_corners(f, v, v, v);
  mesh.set_twins(h, h);
  { mesh.new_border(v) } -> std::same_as<Halfedge>;
  mesh.delete_border(h);
  mesh.link(h, h);  // of two border halfedges
};

/// Optional, for storage by edge: a quicker way to write a whole surface. `allot` gives an empty mesh all its
/// elements, with 2e and 2e + 1 as the halfedges of edge e. Every halfedge is then written once, in any
/// order.
template <class Mesh>
concept WritesInBulk = requires(Mesh& mesh, Vertex v, Halfedge h, Face f, Index count) {
  mesh.allot(count, count, count);  // vertices, edges, faces
  mesh.write(h, v, f, h, h);        // its origin, face, next and prev
};

template <class Mesh>
concept CarriesAttributes = requires(Mesh& mesh) { mesh.inherit(Edge(), Edge()); };

}  // namespace detail

/// Connectivity that can hold an oriented surface of triangles. Every backend is one.
///
/// Each edge has two halfedges, which run opposite ways. `next` goes counter-clockwise round a face, or along
/// a border, whose halfedges have no face. No edge joins a vertex to itself, and no two edges join the same
/// vertices. An edit keeps the handles of the vertices and faces that it does not remove, but may rename the
/// halfedges and edges of the faces that it changes.
template <class Mesh>
concept TriangleMesh =
    std::semiregular<Mesh> && detail::Navigable<Mesh> && detail::Counted<Mesh> && detail::Writable<Mesh> &&
    (detail::StoresEdges<Mesh> || detail::StoresTriangles<Mesh>)&&requires {
      { Mesh::name } -> std::convertible_to<std::string_view>;
      { Mesh::summary } -> std::convertible_to<std::string_view>;
      { Mesh::holds } -> std::convertible_to<Holds>;
    };

/// A mesh whose faces have any number of sides, and whose edges may dangle in a face or have no face at all.
/// Its halfedges and edges keep their handles for as long as they live.
template <class Mesh>
concept PolygonMesh = TriangleMesh<Mesh> && detail::StoresEdges<Mesh>;

/// False for a mesh that is unoriented or non-manifold, as some backends allow. The laws of TriangleMesh do
/// not hold for it: it can be read through `loop`, `neighbours` and `uses`, but the edits refuse it.
template <TriangleMesh Mesh>
bool is_oriented_surface(const Mesh& mesh) {
  if constexpr (Mesh::holds.unoriented || Mesh::holds.nonmanifold) {
    return mesh.is_oriented_surface();
  } else {
    return true;
  }
}

}  // namespace edgecase
