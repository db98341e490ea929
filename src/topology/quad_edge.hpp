#pragma once

#include <cstddef>
#include <string_view>
#include <utility>

#include "edgecase/topology/concepts.hpp"
#include "edgecase/topology/detail/element_tables.hpp"

namespace edgecase {

/// One of the four directed edges of a quad-edge: 4e and 4e + 2 join vertices, 4e + 1 and 4e + 3 join faces.
using QuarterEdge = Handle<'q'>;

/// Guibas and Stolfi's quad-edge structure, without the flip. It stores the mesh and its dual alike: each
/// quarter knows its origin, a vertex or a face, and the next quarter counter-clockwise round it. Loops are
/// not stored: they are the rings of the dual.
class QuadEdgeMesh : public detail::VertexAndFaceTables<Halfedge> {
 public:
  static constexpr std::string_view name = "quad-edge";
  static constexpr std::string_view summary =
      "per edge: 4 onext links; rot, sym and splice; the dual in O(1)";
  static constexpr Holds holds{.polygons = true};

  /// A quarter turn counter-clockwise: the dual edge from the right face of q to its left.
  static QuarterEdge rot(QuarterEdge q) { return turned(q, 1); }
  static QuarterEdge sym(QuarterEdge q) { return QuarterEdge(q.index() ^ 2); }
  static QuarterEdge inverse_rot(QuarterEdge q) { return turned(q, 3); }
  QuarterEdge onext(QuarterEdge q) const { return at(q).onext; }
  QuarterEdge oprev(QuarterEdge q) const { return rot(onext(rot(q))); }
  QuarterEdge lnext(QuarterEdge q) const { return rot(onext(inverse_rot(q))); }

  static bool is_dual(QuarterEdge q) { return (q.index() & 1) != 0; }
  static QuarterEdge quarter(Halfedge h) { return QuarterEdge(2 * h.index()); }
  /// The halfedge of a quarter that is not dual.
  static Halfedge halfedge(QuarterEdge q) { return Halfedge(q.index() / 2); }
  /// The face that a dual quarter leaves; null for a hole.
  Face dual_origin(QuarterEdge q) const { return Face(at(q).origin); }

  /// Joins the rings of a and b if they differ and splits them if not, and does the same to the rings of
  /// their left faces. It is its own inverse. Both must be dual, or neither. It sets no origins: the caller
  /// does.
  void splice(QuarterEdge a, QuarterEdge b) {
    if (is_dual(a) != is_dual(b)) throw std::invalid_argument("splice takes two primal or two dual edges");
    std::swap(at(rot(onext(a))).onext, at(rot(onext(b))).onext);
    std::swap(at(a).onext, at(b).onext);
  }

  static Halfedge twin(Halfedge h) { return Halfedge(h.index() ^ 1); }
  // onext(left(h)) is left(next(h)), and left() is undone by halving and taking the twin.
  Halfedge next(Halfedge h) const { return twin(halfedge(onext(left(h)))); }
  Halfedge prev(Halfedge h) const { return twin(halfedge(onext(quarter(h)))); }
  Vertex origin(Halfedge h) const { return Vertex(at(quarter(h)).origin); }
  Vertex target(Halfedge h) const { return origin(twin(h)); }
  Face face(Halfedge h) const { return dual_origin(left(h)); }
  static Edge edge(Halfedge h) { return Edge(h.index() / 2); }
  Halfedge halfedge(Vertex v) const { return vertices_[v]; }
  static Halfedge halfedge(Edge e) { return Halfedge(2 * e.index()); }
  Halfedge halfedge(Face f) const { return faces_[f]; }

  using VertexAndFaceTables::contains;
  bool contains(Halfedge h) const { return contains(edge(h)); }
  bool contains(Edge e) const { return e.index() < edge_slots() && origin(halfedge(e)); }
  Index edge_count() const { return quarters_.live(); }
  Index edge_slots() const { return quarters_.size(); }
  Index halfedge_slots() const { return 2 * edge_slots(); }
  std::size_t connectivity_bytes() const { return table_bytes() + quarters_.bytes(); }

  void reserve(Index vertices, Index edges, Index faces) {
    reserve_tables(vertices, faces);
    quarters_.reserve(edges);
  }

  void allot(Index vertices, Index edges, Index faces) {
    allot_tables(vertices, faces);
    quarters_.allot(edges);
  }
  void write(Halfedge h, Vertex from, Face f, Halfedge following, Halfedge before) {
    at(quarter(h)) = {quarter(twin(before)), from.index()};
    at(left(h)) = {left(following), f.index()};
  }

  /// Guibas and Stolfi's MakeEdge: an edge alone on a sphere, whose dual is a loop.
  Halfedge new_edge(Vertex from, Vertex to) {
    const Index first = 4 * quarters_.take();
    quarters_[first] = {QuarterEdge(first), from.index()};
    quarters_[first + 1] = {QuarterEdge(first + 3), Face().index()};
    quarters_[first + 2] = {QuarterEdge(first + 2), to.index()};
    quarters_[first + 3] = {QuarterEdge(first + 1), Face().index()};
    return halfedge(QuarterEdge(first));
  }
  void delete_edge(Edge e) {
    set_origin(halfedge(e), Vertex());
    quarters_.free(e.index());
  }
  /// Half a splice: one link of a vertex's ring, and the link of the face's ring that it implies.
  void link(Halfedge h, Halfedge following) {
    at(quarter(following)).onext = quarter(twin(h));
    at(left(h)).onext = left(following);
  }
  void set_origin(Halfedge h, Vertex v) { at(quarter(h)).origin = v.index(); }
  void set_face(Halfedge h, Face f) { at(left(h)).origin = f.index(); }
  void set_halfedge(Vertex v, Halfedge h) { vertices_[v] = h; }
  void set_halfedge(Face f, Halfedge h) { faces_[f] = h; }

 private:
  struct Record {
    QuarterEdge onext;
    Index origin = 0;
  };

  static QuarterEdge turned(QuarterEdge q, Index turns) {
    return QuarterEdge((q.index() & ~Index{3}) | ((q.index() + turns) & 3));
  }
  /// inverse_rot(quarter(h)): the dual edge that leaves the face of h.
  static QuarterEdge left(Halfedge h) { return QuarterEdge((2 * h.index()) ^ 3); }

  Record& at(QuarterEdge q) { return quarters_[q.index()]; }
  const Record& at(QuarterEdge q) const { return quarters_[q.index()]; }

  detail::Slots<Record, 4> quarters_;
};

}  // namespace edgecase
