#pragma once

#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include "edgecase/topology/concepts.hpp"
#include "edgecase/topology/detail/element_tables.hpp"
#include "edgecase/topology/detail/pick.hpp"

namespace edgecase {

/// Baumgart's winged-edge structure. Wings, vertices and faces all name whole edges, so each step finds its
/// direction by a comparison. Halfedge 2e + s is only a cursor: side s of edge e.
///
/// Side 0 runs from the edge's first vertex to its second, and side 1 runs back. On a twisted edge both run
/// forward, which is how two loops of opposite orientation meet.
class WingedEdgeMesh : public detail::VertexAndFaceTables<Edge> {
  /// Half of an edge's record: one vertex, one face, and the two wings in that face.
  struct Side {
    Vertex vertex;
    Face face;
    Edge next;
    Edge prev;
  };

 public:
  static constexpr std::string_view name = "winged-edge";
  static constexpr std::string_view summary = "per edge: 2 vertices, 2 faces and 4 wings; non-orientable too";
  static constexpr Holds holds{.polygons = true, .unoriented = true};

  static Halfedge twin(Halfedge h) { return Halfedge(h.index() ^ 1); }
  [[gnu::always_inline]] Halfedge next(Halfedge h) const {
    const Edge wing = at(h).next;
    if (any_twisted_) [[unlikely]] {
      return side_after(h, wing);
    }
    return cursor(wing, first(wing).vertex != at(twin(h)).vertex);
  }
  [[gnu::always_inline]] Halfedge prev(Halfedge h) const {
    const Edge wing = at(h).prev;
    if (any_twisted_) [[unlikely]] {
      return side_before(h, wing);
    }
    return cursor(wing, first(wing).vertex == at(h).vertex);
  }
  [[gnu::always_inline]] Vertex origin(Halfedge h) const { return at(direction(h)).vertex; }
  [[gnu::always_inline]] Vertex target(Halfedge h) const { return at(twin(direction(h))).vertex; }
  Face face(Halfedge h) const { return at(h).face; }
  static Edge edge(Halfedge h) { return Edge(h.index() / 2); }
  Halfedge halfedge(Vertex v) const {
    const Edge e = vertices_[v];
    return e ? cursor(e, first(e).vertex != v) : Halfedge();
  }
  static Halfedge halfedge(Edge e) { return cursor(e, false); }
  Halfedge halfedge(Face f) const { return side_of(faces_[f], f); }

  bool is_oriented_surface() const { return !any_twisted_; }
  bool is_twisted(Edge e) const { return any_twisted_ && e.index() < twisted_.size() && twisted_[e.index()]; }

  /// Circulates round a vertex. It reads both wings of an edge while it compares the vertex, and then picks
  /// one.
  class Star {
   public:
    Star() = default;
    [[gnu::always_inline]] Star(const WingedEdgeMesh& mesh, Vertex centre) : mesh_(&mesh), centre_(centre) {
      const Edge e = mesh.vertices_[centre];
      if (!e) return;
      done_ = false;
      at_ = offset(e);
      if (mesh.any_twisted_) [[unlikely]] {
        before_ = mesh.other_wing(e, centre, Edge());
        last_ = offset(before_);
      } else {
        last_ = either(side(1).next, side(0).next);
      }
    }

    Edge edge() const { return Edge(static_cast<Index>(at_ / record_bytes)); }
    Halfedge halfedge() const { return cursor(edge(), side(0).vertex != centre_); }
    Vertex neighbour() const {
      return Vertex(side(0).vertex.index() ^ side(1).vertex.index() ^ centre_.index());
    }
    bool done() const { return done_; }
    [[gnu::always_inline]] void advance() {
      done_ = at_ == last_;
      if (mesh_->any_twisted_) [[unlikely]] {
        at_ = offset(mesh_->other_wing(edge(), centre_, std::exchange(before_, edge())));
      } else {
        at_ = either(side(0).prev, side(1).prev);
      }
    }
    bool operator==(const Star&) const = default;

   private:
    // Edges are held as the byte offsets of their records, which takes a shift off each step's critical path.
    static constexpr std::size_t record_bytes = 2 * sizeof(Side);
    static std::size_t offset(Edge e) { return e.index() * record_bytes; }
    const Side& side(std::size_t which) const {
      return reinterpret_cast<const Side*>(reinterpret_cast<const std::byte*>(mesh_->edges_.slot(0)) +
                                           at_)[which];
    }
    /// One wing if the edge starts at the centre, and the other if it ends there.
    std::size_t either(Edge if_starts, Edge if_ends) const {
      return detail::pick_if_same(side(0).vertex, centre_, offset(if_starts), offset(if_ends));
    }

    const WingedEdgeMesh* mesh_ = nullptr;
    std::size_t at_ = 0;
    std::size_t last_ = 0;
    Vertex centre_;
    /// The previous edge. It is kept only in a mesh with twisted edges, to tell which wing leads on.
    Edge before_;
    bool done_ = true;
  };

  using VertexAndFaceTables::contains;
  bool contains(Halfedge h) const { return contains(edge(h)); }
  bool contains(Edge e) const { return e.index() < edge_slots() && first(e).vertex; }
  Index edge_count() const { return edges_.live(); }
  Index edge_slots() const { return edges_.size(); }
  Index halfedge_slots() const { return 2 * edge_slots(); }
  std::size_t connectivity_bytes() const { return table_bytes() + edges_.bytes() + twisted_.capacity() / 8; }

  void reserve(Index vertices, Index edges, Index faces) {
    reserve_tables(vertices, faces);
    edges_.reserve(edges);
  }

  void allot(Index vertices, Index edges, Index faces) {
    allot_tables(vertices, faces);
    edges_.allot(edges);
  }
  void write(Halfedge h, Vertex from, Face f, Halfedge following, Halfedge before) {
    at(h) = {from, f, edge(following), edge(before)};
  }

  Halfedge new_edge(Vertex from, Vertex to) {
    const Halfedge h = halfedge(Edge(edges_.take()));
    at(h) = {from, {}, {}, {}};
    at(twin(h)) = {to, {}, {}, {}};
    return h;
  }
  void delete_edge(Edge e) {
    set_origin(halfedge(e), Vertex());
    edges_.free(e.index());
  }
  void link(Halfedge h, Halfedge following) {
    at(h).next = edge(following);
    at(following).prev = edge(h);
  }
  /// Makes side 1 run forward. The caller must give the two sides different faces, of which one may be null.
  void twist(Edge e) {
    if (twisted_.size() <= e.index()) twisted_.resize(e.index() + std::size_t{1});
    twisted_[e.index()] = true;
    any_twisted_ = true;
  }
  void set_origin(Halfedge h, Vertex v) { at(h).vertex = v; }
  void set_face(Halfedge h, Face f) { at(h).face = f; }
  void set_halfedge(Vertex v, Halfedge h) { vertices_[v] = h ? edge(h) : Edge(); }
  void set_halfedge(Face f, Halfedge h) { faces_[f] = edge(h); }

 private:
  static Halfedge cursor(Edge e, bool second_side) { return Halfedge(2 * e.index() + Index{second_side}); }
  Halfedge side_of(Edge e, Face f) const { return cursor(e, first(e).face != f); }
  /// The side that holds the origin of h.
  [[gnu::always_inline]] Halfedge direction(Halfedge h) const {
    if (any_twisted_) [[unlikely]] {
      return twisted_direction(h);
    }
    return h;
  }

  // The steps on a mesh with twisted edges are out of line, which keeps the others short.

  [[gnu::noinline, gnu::pure]] Halfedge twisted_direction(Halfedge h) const {
    return is_twisted(edge(h)) ? halfedge(edge(h)) : h;
  }
  [[gnu::noinline, gnu::pure]] Halfedge side_after(Halfedge h, Edge wing) const {
    return is_twisted(wing) ? side_of(wing, face(h)) : cursor(wing, first(wing).vertex != target(h));
  }
  [[gnu::noinline, gnu::pure]] Halfedge side_before(Halfedge h, Edge wing) const {
    return is_twisted(wing) ? side_of(wing, face(h)) : cursor(wing, first(wing).vertex == origin(h));
  }
  /// Of the two wings of e at v, one that is not `known`, unless both are.
  [[gnu::noinline, gnu::pure]] Edge other_wing(Edge e, Vertex v, Edge known) const {
    const auto wing = [&](Halfedge h) { return origin(h) == v ? at(h).prev : at(h).next; };
    const Edge one = wing(cursor(e, false));
    return one != known ? one : wing(cursor(e, true));
  }

  const Side& first(Edge e) const { return *edges_.slot(e.index()); }
  const Side& at(Halfedge h) const { return edges_[h.index()]; }
  Side& at(Halfedge h) { return edges_[h.index()]; }

  detail::Slots<Side, 2> edges_;
  std::vector<bool> twisted_;
  bool any_twisted_ = false;
};

}  // namespace edgecase
