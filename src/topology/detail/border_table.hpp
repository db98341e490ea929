#pragma once

#include <cstddef>

#include "edgecase/topology/detail/element_tables.hpp"

namespace edgecase::detail {

/// The tables that backends need beside their triangles: a halfedge for each vertex, and the border
/// halfedges. The top bit of a handle marks a border halfedge, and a closed mesh pays nothing for them.
class VertexAndBorderTables : public VertexTable<Halfedge> {
 public:
  Halfedge halfedge(Vertex v) const { return vertices_[v]; }
  void set_halfedge(Vertex v, Halfedge h) { vertices_[v] = h; }

  Halfedge new_border(Vertex origin) {
    const Halfedge h(borders_.take() | border_bit);
    border(h) = {origin, {}, {}, {}};
    return h;
  }
  void delete_border(Halfedge h) {
    border(h).origin = Vertex();
    borders_.free(h.index() ^ border_bit);
  }
  void link(Halfedge h, Halfedge following) {
    border(h).next = following;
    border(following).prev = h;
  }

 protected:
  struct Border {
    Vertex origin;
    Halfedge twin;
    Halfedge next;
    Halfedge prev;
  };

  static bool on_border(Halfedge h) { return __builtin_expect(h.index() >= border_bit, 0) != 0; }
  /// The handle of a triangle's side. It tells the compiler that this is no border, which drops later tests.
  static Halfedge in_triangle(Index side) {
    if (side >= border_bit) __builtin_unreachable();
    return Halfedge(side);
  }
  /// Multiplied by the inverse of 3 modulo 2^32, exactly the multiples of 3 fall below `third`. That costs
  /// one multiplication, whereas a compiler that needs two remainders emits a division.
  static constexpr Index inverse_of_3 = 0xaaaaaaab;
  static constexpr Index third = 0x55555556;
  static bool is_multiple_of_3(Index index) { return index * inverse_of_3 < third; }
  /// An edge is named by its lower halfedge, which is never a border.
  static Edge edge_between(Halfedge h, Halfedge twin) { return Edge((h < twin ? h : twin).index()); }
  Border& border(Halfedge h) { return borders_[h.index() ^ border_bit]; }
  const Border& border(Halfedge h) const { return borders_[h.index() ^ border_bit]; }

  bool contains_border(Halfedge h) const {
    return (h.index() ^ border_bit) < borders_.size() && border(h).origin;
  }
  Index edges_of(Index triangles) const {
    return static_cast<Index>((std::size_t{3} * triangles + borders_.live()) / 2);
  }
  std::size_t table_bytes() const { return vertices_.bytes() + borders_.bytes(); }

 private:
  static constexpr Index border_bit = Index{1} << 31;
  Slots<Border> borders_;
};

}  // namespace edgecase::detail
