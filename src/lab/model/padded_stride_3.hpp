#pragma once

#include <cstddef>
#include <string_view>

#include "edgecase/topology/concepts.hpp"
#include "edgecase/topology/detail/border_table.hpp"
#include "edgecase/topology/detail/pick.hpp"

namespace edgecase {

/// The memory of PackedEdgeMesh, byte for byte, under handles with a stride of 3. Halfedge 3f + e must be
/// divided to find its slot, so the two differ in arithmetic alone.
class PaddedStride3Mesh : public detail::VertexAndBorderTables {
 public:
  static constexpr std::string_view name = "padded-stride-3";
  static constexpr std::string_view summary = "a control: packed-edge's memory with a stride of 3";
  static constexpr Holds holds{};

  Halfedge twin(Halfedge h) const { return on_border(h) ? border(h).twin : at(h).opposite; }
  Halfedge next(Halfedge h) const { return on_border(h) ? border(h).next : after(h); }
  Halfedge prev(Halfedge h) const { return on_border(h) ? border(h).prev : before(h); }
  Vertex origin(Halfedge h) const { return on_border(h) ? border(h).origin : at(before(h)).end; }
  Vertex target(Halfedge h) const { return on_border(h) ? origin(border(h).twin) : at(h).end; }
  static Face face(Halfedge h) { return on_border(h) ? Face() : Face(h.index() / 3); }
  Halfedge rotate_left(Halfedge h) const {
    if (on_border(h)) return twin(border(h).prev);
    return detail::pick(h.index() * inverse_of_3, third, slots_[h.index() / 3 * 4 + 3].opposite,
                        slots_[h.index() + h.index() / 3].opposite);
  }
  Halfedge twin_of_next(Halfedge h) const {
    if (on_border(h)) return twin(border(h).next);
    return detail::pick((h.index() + 1) * inverse_of_3, third, near(h, -2).opposite, near(h, 1).opposite);
  }
  Vertex origin_of_prev(Halfedge h) const {
    if (on_border(h)) return origin(border(h).prev);
    return detail::pick((h.index() + 1) * inverse_of_3, third, near(h, -2).end, near(h, 1).end);
  }
  Edge edge(Halfedge h) const { return edge_between(h, twin(h)); }
  using VertexAndBorderTables::halfedge;
  static Halfedge halfedge(Edge e) { return Halfedge(e.index()); }
  static Halfedge halfedge(Face f) { return side(f, 0); }
  static Halfedge side(Face f, Index corner) { return in_triangle(3 * f.index() + corner); }

  using VertexAndBorderTables::contains;
  bool contains(Face f) const { return f.index() < face_slots() && slots_[4 * f.index() + 1].end; }
  bool contains(Halfedge h) const { return on_border(h) ? contains_border(h) : contains(face(h)); }
  bool contains(Edge e) const {
    return e.index() < edge_slots() && at(halfedge(e)).opposite > halfedge(e) && at(halfedge(e)).end;
  }
  Index face_count() const { return slots_.live(); }
  Index edge_count() const { return edges_of(face_count()); }
  Index face_slots() const { return slots_.size(); }
  Index halfedge_slots() const { return 3 * face_slots(); }
  Index edge_slots() const { return halfedge_slots(); }
  std::size_t connectivity_bytes() const { return table_bytes() + slots_.bytes(); }

  void reserve(Index vertices, Index /*edges*/, Index faces) {
    vertices_.reserve(vertices);
    slots_.reserve(faces);
  }

  Face new_face() {
    const Face f(slots_.take());
    slots_[4 * f.index()] = {Vertex(0), Halfedge(0)};
    return f;
  }
  void delete_face(Face f) {
    set_corners(f, Vertex(), Vertex(), Vertex());
    slots_.free(f.index());
  }
  void set_corners(Face f, Vertex a, Vertex b, Vertex c) {
    slots_[4 * f.index() + 1].end = b;
    slots_[4 * f.index() + 2].end = c;
    slots_[4 * f.index() + 3].end = a;
  }
  void set_origin(Halfedge h, Vertex v) { (on_border(h) ? border(h).origin : at(before(h)).end) = v; }
  void set_twins(Halfedge h, Halfedge other) {
    (on_border(h) ? border(h).twin : at(h).opposite) = other;
    (on_border(other) ? border(other).twin : at(other).opposite) = h;
  }

 private:
  struct Record {
    Vertex end;
    Halfedge opposite;
  };

  static Halfedge after(Halfedge h) {
    return in_triangle(h.index() + 1 - (3 & -Index{is_multiple_of_3(h.index() + 1)}));
  }
  static Halfedge before(Halfedge h) {
    return in_triangle(h.index() - 1 + (3 & -Index{is_multiple_of_3(h.index())}));
  }

  Record& at(Halfedge h) { return slots_[h.index() + h.index() / 3 + 1]; }
  const Record& at(Halfedge h) const { return slots_[h.index() + h.index() / 3 + 1]; }
  const Record& near(Halfedge h, std::ptrdiff_t offset) const {
    return slots_.near(h.index() + h.index() / 3 + 1, offset);
  }

  detail::Slots<Record, 4, 4> slots_;
};

}  // namespace edgecase
