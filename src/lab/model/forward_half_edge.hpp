#pragma once

#include <cstddef>
#include <string_view>

#include "edgecase/topology/concepts.hpp"
#include "edgecase/topology/detail/element_tables.hpp"

namespace edgecase {

/// HalfEdgeMesh without the link to the previous halfedge, which it finds by going round the origin. That
/// needs complete fans, and an edit breaks them while it works, so this mesh is only built and walked.
class ForwardHalfEdgeMesh : public detail::VertexAndFaceTables<Halfedge> {
 public:
  static constexpr std::string_view name = "half-edge-no-prev";
  static constexpr std::string_view summary = "a control: half-edge without its link to the previous edge";
  static constexpr Holds holds{.polygons = true};

  static Halfedge twin(Halfedge h) { return Halfedge(h.index() ^ 1); }
  Halfedge next(Halfedge h) const { return at(h).next; }
  Halfedge prev(Halfedge h) const {
    Halfedge into = twin(h);
    while (next(into) != h) into = twin(next(into));
    return into;
  }
  Vertex origin(Halfedge h) const { return at(h).origin; }
  Vertex target(Halfedge h) const { return at(twin(h)).origin; }
  Face face(Halfedge h) const { return at(h).face; }
  static Edge edge(Halfedge h) { return Edge(h.index() / 2); }
  Halfedge halfedge(Vertex v) const { return vertices_[v]; }
  static Halfedge halfedge(Edge e) { return Halfedge(2 * e.index()); }
  Halfedge halfedge(Face f) const { return faces_[f]; }

  using VertexAndFaceTables::contains;
  bool contains(Halfedge h) const { return contains(edge(h)); }
  bool contains(Edge e) const { return e.index() < edge_slots() && origin(halfedge(e)); }
  Index edge_count() const { return halfedges_.live(); }
  Index edge_slots() const { return halfedges_.size(); }
  Index halfedge_slots() const { return 2 * edge_slots(); }
  std::size_t connectivity_bytes() const { return table_bytes() + halfedges_.bytes(); }

  void reserve(Index vertices, Index edges, Index faces) {
    reserve_tables(vertices, faces);
    halfedges_.reserve(edges);
  }

  void allot(Index vertices, Index edges, Index faces) {
    allot_tables(vertices, faces);
    halfedges_.allot(edges);
  }
  void write(Halfedge h, Vertex from, Face f, Halfedge following, Halfedge /*before*/) {
    at(h) = {from, f, following};
  }

  Halfedge new_edge(Vertex from, Vertex to) {
    const Halfedge h = halfedge(Edge(halfedges_.take()));
    at(h) = {from, {}, {}};
    at(twin(h)) = {to, {}, {}};
    return h;
  }
  void delete_edge(Edge e) {
    set_origin(halfedge(e), Vertex());
    halfedges_.free(e.index());
  }
  void link(Halfedge h, Halfedge following) { at(h).next = following; }
  void set_origin(Halfedge h, Vertex v) { at(h).origin = v; }
  void set_face(Halfedge h, Face f) { at(h).face = f; }
  void set_halfedge(Vertex v, Halfedge h) { vertices_[v] = h; }
  void set_halfedge(Face f, Halfedge h) { faces_[f] = h; }

 private:
  struct Record {
    Vertex origin;
    Face face;
    Halfedge next;
  };

  Record& at(Halfedge h) { return halfedges_[h.index()]; }
  const Record& at(Halfedge h) const { return halfedges_[h.index()]; }

  detail::Slots<Record, 2> halfedges_;
};

}  // namespace edgecase
