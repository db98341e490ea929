#pragma once

#include <array>
#include <cstddef>
#include <iterator>

#include "edgecase/topology/concepts.hpp"

namespace edgecase {

/// The next halfedge counter-clockwise round the origin of h. A backend may have a quicker member of this
/// name.
template <TriangleMesh Mesh>
Halfedge rotate_left(const Mesh& mesh, Halfedge h) {
  if constexpr (requires { mesh.rotate_left(h); }) {
    return mesh.rotate_left(h);
  } else {
    return mesh.twin(mesh.prev(h));
  }
}

/// The next halfedge clockwise round the origin of h.
template <TriangleMesh Mesh>
Halfedge rotate_right(const Mesh& mesh, Halfedge h) {
  return mesh.next(mesh.twin(h));
}

namespace detail {

/// The state of a traversal: the current value, a step to the next, and a test for the end.
template <class W>
concept Walk = std::regular<W> && requires(W walk) {
  walk.value();
  walk.advance();
  { walk.done() } -> std::same_as<bool>;
};

/// A walk as a forward range, which is its own iterator.
template <Walk W>
class WalkRange {
 public:
  using value_type = decltype(W().value());
  using difference_type = std::ptrdiff_t;

  WalkRange() = default;
  explicit WalkRange(W walk) : walk_(walk) {}

  WalkRange begin() const { return *this; }
  static std::default_sentinel_t end() { return {}; }

  value_type operator*() const { return walk_.value(); }
  [[gnu::always_inline]] WalkRange& operator++() {
    walk_.advance();
    return *this;
  }
  WalkRange operator++(int) {
    const WalkRange before = *this;
    walk_.advance();
    return before;
  }
  bool operator==(const WalkRange&) const = default;
  bool operator==(std::default_sentinel_t /*end*/) const { return walk_.done(); }

 private:
  W walk_;
};

enum class Round { loop, vertex, edge };

template <TriangleMesh Mesh, Round Around>
struct CycleWalk {
  const Mesh* mesh = nullptr;
  Halfedge first;
  Halfedge at = first;
  bool more = static_cast<bool>(first);

  Halfedge value() const { return at; }
  bool done() const { return !more; }
  void advance() {
    if constexpr (Around == Round::loop) at = mesh->next(at);
    if constexpr (Around == Round::vertex) at = rotate_left(*mesh, at);
    if constexpr (Around == Round::edge) at = mesh->twin(at);
    more = at != first;
  }
  bool operator==(const CycleWalk&) const = default;
};

/// Walks round a vertex of any mesh, and gives each Edge, or the Vertex at its far end.
template <TriangleMesh Mesh, MeshElement Element>
struct StarWalk {
  Vertex centre;
  CycleWalk<Mesh, Round::vertex> ring;
  /// The last halfedge is found first, so a mispredicted end of the loop is detected one step sooner.
  Halfedge last =
      ring.first && is_oriented_surface(*ring.mesh) ? rotate_right(*ring.mesh, ring.first) : Halfedge();

  Element value() const {
    if constexpr (std::same_as<Element, Edge>) {
      return ring.mesh->edge(ring.at);
    } else {
      const Vertex v = ring.mesh->target(ring.at);
      return is_oriented_surface(*ring.mesh) || v != centre ? v : ring.mesh->origin(ring.at);
    }
  }
  bool done() const { return ring.done(); }
  void advance() {
    if constexpr (Mesh::holds.unoriented) {
      if (const Mesh& mesh = *ring.mesh; !is_oriented_surface(mesh)) [[unlikely]] {
        ring.at = mesh.next_edge_at(centre, ring.at);
        ring.more = mesh.edge(ring.at) != mesh.edge(ring.first);
        return;
      }
    }
    ring.more = ring.at != last;
    ring.at = rotate_left(*ring.mesh, ring.at);
  }
  bool operator==(const StarWalk&) const = default;
};

/// The same through a backend's own circulator, which also gives each Halfedge that leaves the vertex.
template <std::regular Star, MeshElement Element>
struct OwnStarWalk : Star {
  Element value() const {
    if constexpr (std::same_as<Element, Edge>) {
      return this->edge();
    } else if constexpr (std::same_as<Element, Vertex>) {
      return this->neighbour();
    } else {
      return this->halfedge();
    }
  }
  bool operator==(const OwnStarWalk&) const = default;
};

template <MeshElement Element, TriangleMesh Mesh>
[[gnu::always_inline]] inline auto round_vertex(const Mesh& mesh, Vertex v) {
  if constexpr (requires { typename Mesh::Star; }) {
    return WalkRange(OwnStarWalk<typename Mesh::Star, Element>{{mesh, v}});
  } else if constexpr (std::same_as<Element, Halfedge>) {
    return WalkRange(CycleWalk<Mesh, Round::vertex>{&mesh, mesh.halfedge(v)});
  } else {
    return WalkRange(StarWalk<Mesh, Element>{v, {&mesh, mesh.halfedge(v)}});
  }
}

template <TriangleMesh Mesh>
struct TriangleWalk {
  Face face;
  Index corner = 0;

  Halfedge value() const { return Mesh::side(face, corner); }
  bool done() const { return corner == 3; }
  void advance() { ++corner; }
  bool operator==(const TriangleWalk&) const = default;
};

template <TriangleMesh Mesh, MeshElement Element>
struct SlotWalk {
  const Mesh* mesh = nullptr;
  Index end = 0;
  bool has_gaps = false;
  Index at = live_from(0);

  Index live_from(Index slot) const {
    while (has_gaps && slot < end && !mesh->contains(Element(slot))) ++slot;
    return slot;
  }
  Element value() const { return Element(at); }
  bool done() const { return at >= end; }
  void advance() { at = live_from(at + 1); }
  bool operator==(const SlotWalk&) const = default;
};

}  // namespace detail

// The live elements, by rising index. The mesh must not lose or reuse slots while one of these runs; elements
// in new slots are not visited.

template <TriangleMesh Mesh>
auto vertices(const Mesh& mesh) {
  const Index slots = mesh.vertex_slots();
  return detail::WalkRange(detail::SlotWalk<Mesh, Vertex>{&mesh, slots, slots != mesh.vertex_count()});
}

template <TriangleMesh Mesh>
auto edges(const Mesh& mesh) {
  const Index slots = mesh.edge_slots();
  return detail::WalkRange(detail::SlotWalk<Mesh, Edge>{&mesh, slots, slots != mesh.edge_count()});
}

template <TriangleMesh Mesh>
auto faces(const Mesh& mesh) {
  const Index slots = mesh.face_slots();
  return detail::WalkRange(detail::SlotWalk<Mesh, Face>{&mesh, slots, slots != mesh.face_count()});
}

/// The halfedges of a face or a border, from `first` on.
template <TriangleMesh Mesh>
auto loop(const Mesh& mesh, Halfedge first) {
  return detail::WalkRange(detail::CycleWalk<Mesh, detail::Round::loop>{&mesh, first});
}

/// The halfedges of a face, counter-clockwise from halfedge(f).
template <TriangleMesh Mesh>
auto loop(const Mesh& mesh, Face f) {
  if constexpr (PolygonMesh<Mesh>) {
    return loop(mesh, mesh.halfedge(f));
  } else {
    return detail::WalkRange(detail::TriangleWalk<Mesh>{f});
  }
}

// The edges at a vertex must not change while a range round that vertex is in use.

/// The halfedges that leave the origin of `first`, counter-clockwise from it, those of borders included.
template <TriangleMesh Mesh>
auto outgoing(const Mesh& mesh, Halfedge first) {
  return detail::WalkRange(detail::CycleWalk<Mesh, detail::Round::vertex>{&mesh, first});
}

template <TriangleMesh Mesh>
[[gnu::always_inline]] inline auto outgoing(const Mesh& mesh, Vertex v) {
  return detail::round_vertex<Halfedge>(mesh, v);
}

/// The vertices that share an edge with v; on an oriented surface, counter-clockwise.
template <TriangleMesh Mesh>
[[gnu::always_inline]] inline auto neighbours(const Mesh& mesh, Vertex v) {
  return detail::round_vertex<Vertex>(mesh, v);
}

template <TriangleMesh Mesh>
[[gnu::always_inline]] inline auto edges_at(const Mesh& mesh, Vertex v) {
  return detail::round_vertex<Edge>(mesh, v);
}

/// The halfedges along an edge: two on a surface, and one for each face on a fin.
template <TriangleMesh Mesh>
auto uses(const Mesh& mesh, Edge e) {
  return detail::WalkRange(detail::CycleWalk<Mesh, detail::Round::edge>{&mesh, mesh.halfedge(e)});
}

/// The three halfedges of a triangle, from halfedge(f).
template <TriangleMesh Mesh>
std::array<Halfedge, 3> sides(const Mesh& mesh, Face triangle) {
  if constexpr (PolygonMesh<Mesh>) {
    const Halfedge h = mesh.halfedge(triangle);
    return {h, mesh.next(h), mesh.prev(h)};
  } else {
    return {mesh.side(triangle, 0), mesh.side(triangle, 1), mesh.side(triangle, 2)};
  }
}

/// The origins of sides(mesh, triangle).
template <TriangleMesh Mesh>
std::array<Vertex, 3> corners(const Mesh& mesh, Face triangle) {
  const auto [first, second, third] = sides(mesh, triangle);
  if constexpr (PolygonMesh<Mesh>) {
    return {mesh.origin(first), mesh.target(first), mesh.target(second)};
  } else {
    return {mesh.origin(first), mesh.origin(second), mesh.origin(third)};
  }
}

}  // namespace edgecase
