#pragma once

#include <cstddef>
#include <string_view>

#include "edgecase/topology/concepts.hpp"
#include "edgecase/topology/detail/border_table.hpp"
#include "edgecase/topology/detail/pick.hpp"

namespace edgecase {

/// Van den Bergen's triangles with a stride of 4. Halfedge 4f + e, for e in 1..3, stores its end and its
/// opposite, and slot 4f holds the face's flags and material. Finding a face is a shift, and no step divides.
class PackedEdgeMesh : public detail::VertexAndBorderTables {
 public:
  static constexpr std::string_view name = "packed-edge";
  static constexpr std::string_view summary = "triangles with a stride of 4; flags and material in slot 0";
  static constexpr Holds holds{};

  Halfedge twin(Halfedge h) const { return on_border(h) ? border(h).twin : at(h).opposite; }
  Halfedge next(Halfedge h) const { return on_border(h) ? border(h).next : after(h); }
  Halfedge prev(Halfedge h) const { return on_border(h) ? border(h).prev : before(h); }
  Vertex origin(Halfedge h) const { return on_border(h) ? border(h).origin : at(before(h)).end; }
  Vertex target(Halfedge h) const { return on_border(h) ? origin(border(h).twin) : at(h).end; }
  static Face face(Halfedge h) { return on_border(h) ? Face() : Face(h.index() / 4); }
  Halfedge rotate_left(Halfedge h) const {
    if (on_border(h)) return twin(border(h).prev);
    return detail::pick(h.index() % 4, 2, slots_[h.index() | 3].opposite,
                        slots_.near(h.index(), -1).opposite);
  }
  Halfedge twin_of_next(Halfedge h) const {
    if (on_border(h)) return twin(border(h).next);
    return detail::pick(h.index() % 4, 3, slots_.near(h.index(), 1).opposite,
                        slots_.near(h.index(), -2).opposite);
  }
  Vertex origin_of_prev(Halfedge h) const {
    if (on_border(h)) return origin(border(h).prev);
    return detail::pick(h.index() % 4, 3, slots_.near(h.index(), 1).end, slots_.near(h.index(), -2).end);
  }
  Edge edge(Halfedge h) const { return edge_between(h, twin(h)); }
  using VertexAndBorderTables::halfedge;
  static Halfedge halfedge(Edge e) { return Halfedge(e.index()); }
  static Halfedge halfedge(Face f) { return side(f, 0); }
  static Halfedge side(Face f, Index corner) { return in_triangle(4 * f.index() + 1 + corner); }

  /// Two words for the caller, in the cache line of the face's links. They are 0 in a new face.
  struct Header {
    Index flags = 0;
    Index material = 0;
  };
  Header header(Face f) const {
    const Record& slot = slots_[4 * f.index()];
    return {slot.end.index(), slot.opposite.index()};
  }
  void set_header(Face f, Header header) {
    slots_[4 * f.index()] = {Vertex(header.flags), Halfedge(header.material)};
  }

  using VertexAndBorderTables::contains;
  bool contains(Face f) const { return f.index() < face_slots() && at(halfedge(f)).end; }
  bool contains(Halfedge h) const {
    return on_border(h) ? contains_border(h) : h.index() % 4 != 0 && contains(face(h));
  }
  bool contains(Edge e) const {
    const Halfedge h = halfedge(e);
    return e.index() < edge_slots() && e.index() % 4 != 0 && at(h).opposite > h && at(h).end;
  }
  Index face_count() const { return slots_.live(); }
  Index edge_count() const { return edges_of(face_count()); }
  Index face_slots() const { return slots_.size(); }
  Index halfedge_slots() const { return 4 * face_slots(); }
  Index edge_slots() const { return halfedge_slots(); }
  std::size_t connectivity_bytes() const { return table_bytes() + slots_.bytes(); }

  void reserve(Index vertices, Index /*edges*/, Index faces) {
    vertices_.reserve(vertices);
    slots_.reserve(faces);
  }

  Face new_face() {
    const Face f(slots_.take());
    set_header(f, {});
    return f;
  }
  void delete_face(Face f) {
    set_corners(f, Vertex(), Vertex(), Vertex());
    slots_.free(f.index());
  }
  void set_corners(Face f, Vertex a, Vertex b, Vertex c) {
    at(side(f, 0)).end = b;
    at(side(f, 1)).end = c;
    at(side(f, 2)).end = a;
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

  // Stepping off either end of 1..3 lands on a multiple of 4: that is why the count starts at 1.
  static Halfedge after(Halfedge h) {
    const Index step = h.index() + 1;
    return in_triangle(step - (3 & -Index{step % 4 == 0}));
  }
  static Halfedge before(Halfedge h) {
    const Index step = h.index() - 1;
    return in_triangle(step + (3 & -Index{step % 4 == 0}));
  }

  Record& at(Halfedge h) { return slots_[h.index()]; }
  const Record& at(Halfedge h) const { return slots_[h.index()]; }

  /// The margin is a whole triangle, so that none lies across two cache lines.
  detail::Slots<Record, 4, 4> slots_;
};

}  // namespace edgecase
