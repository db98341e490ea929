#pragma once

#include <cstddef>
#include <string_view>

#include "edgecase/topology/concepts.hpp"
#include "edgecase/topology/detail/border_table.hpp"
#include "edgecase/topology/detail/pick.hpp"

namespace edgecase {

/// Campagna, Kobbelt and Seidel's directed edges. Halfedges 3f, 3f + 1 and 3f + 2 are triangle f, so faces
/// and loops are arithmetic.
class DirectedEdgeMesh : public detail::VertexAndBorderTables {
 public:
  static constexpr std::string_view name = "directed-edge";
  static constexpr std::string_view summary = "three consecutive edges are a triangle; next is arithmetic";
  static constexpr Holds holds{};

  Halfedge twin(Halfedge h) const { return on_border(h) ? border(h).twin : at(h).twin; }
  Halfedge next(Halfedge h) const { return on_border(h) ? border(h).next : after(h); }
  Halfedge prev(Halfedge h) const { return on_border(h) ? border(h).prev : before(h); }
  Vertex origin(Halfedge h) const { return on_border(h) ? border(h).origin : at(h).origin; }
  Vertex target(Halfedge h) const { return on_border(h) ? origin(border(h).twin) : at(after(h)).origin; }
  static Face face(Halfedge h) { return on_border(h) ? Face() : Face(h.index() / 3); }
  Halfedge rotate_left(Halfedge h) const {
    if (on_border(h)) return twin(border(h).prev);
    return detail::pick(h.index() * inverse_of_3, third, halfedges_.near(h.index(), 2).twin,
                        halfedges_.near(h.index(), -1).twin);
  }
  Halfedge twin_of_next(Halfedge h) const {
    if (on_border(h)) return twin(border(h).next);
    return detail::pick((h.index() + 1) * inverse_of_3, third, halfedges_.near(h.index(), -2).twin,
                        halfedges_.near(h.index(), 1).twin);
  }
  Vertex origin_of_prev(Halfedge h) const {
    if (on_border(h)) return origin(border(h).prev);
    return detail::pick(h.index() * inverse_of_3, third, halfedges_.near(h.index(), 2).origin,
                        halfedges_.near(h.index(), -1).origin);
  }
  Edge edge(Halfedge h) const { return edge_between(h, twin(h)); }
  using VertexAndBorderTables::halfedge;
  static Halfedge halfedge(Edge e) { return Halfedge(e.index()); }
  static Halfedge halfedge(Face f) { return side(f, 0); }
  static Halfedge side(Face f, Index corner) { return in_triangle(3 * f.index() + corner); }

  using VertexAndBorderTables::contains;
  bool contains(Face f) const { return f.index() < face_slots() && at(halfedge(f)).origin; }
  bool contains(Halfedge h) const { return on_border(h) ? contains_border(h) : contains(face(h)); }
  bool contains(Edge e) const {
    return e.index() < edge_slots() && at(halfedge(e)).twin.index() > e.index() && at(halfedge(e)).origin;
  }
  Index edge_count() const { return edges_of(face_count()); }
  Index face_count() const { return halfedges_.live(); }
  Index halfedge_slots() const { return 3 * face_slots(); }
  Index edge_slots() const { return halfedge_slots(); }
  Index face_slots() const { return halfedges_.size(); }
  std::size_t connectivity_bytes() const { return table_bytes() + halfedges_.bytes(); }

  void reserve(Index vertices, Index /*edges*/, Index faces) {
    vertices_.reserve(vertices);
    halfedges_.reserve(faces);
  }

  Face new_face() { return Face(halfedges_.take()); }
  void delete_face(Face f) {
    set_corners(f, Vertex(), Vertex(), Vertex());
    halfedges_.free(f.index());
  }
  void set_corners(Face f, Vertex a, Vertex b, Vertex c) {
    at(side(f, 0)).origin = a;
    at(side(f, 1)).origin = b;
    at(side(f, 2)).origin = c;
  }
  void set_origin(Halfedge h, Vertex v) { (on_border(h) ? border(h).origin : at(h).origin) = v; }
  void set_twins(Halfedge h, Halfedge other) {
    (on_border(h) ? border(h).twin : at(h).twin) = other;
    (on_border(other) ? border(other).twin : at(other).twin) = h;
  }

 private:
  struct Record {
    Vertex origin;
    Halfedge twin;
  };

  // These use masks, since a compiler may turn a conditional into a branch that cannot be predicted.
  static Halfedge after(Halfedge h) {
    return in_triangle(h.index() + 1 - (3 & -Index{is_multiple_of_3(h.index() + 1)}));
  }
  static Halfedge before(Halfedge h) {
    return in_triangle(h.index() - 1 + (3 & -Index{is_multiple_of_3(h.index())}));
  }

  Record& at(Halfedge h) { return halfedges_[h.index()]; }
  const Record& at(Halfedge h) const { return halfedges_[h.index()]; }

  detail::Slots<Record, 3, 2> halfedges_;
};

}  // namespace edgecase
