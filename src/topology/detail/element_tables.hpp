#pragma once

#include <cstddef>

#include "edgecase/topology/detail/slots.hpp"
#include "edgecase/topology/handles.hpp"

namespace edgecase::detail {

/// One link for each vertex or face: to a halfedge or an edge, as the backend prefers.
template <MeshElement Element, MeshElement Link>
class LinkTable {
 public:
  Link& operator[](Element element) { return links_[element.index()]; }
  Link operator[](Element element) const { return links_[element.index()]; }

  Index count() const { return links_.live(); }
  Index slots() const { return links_.size(); }
  std::size_t bytes() const { return links_.bytes(); }
  bool contains(Element element) const { return element.index() < slots() && (*this)[element] != deleted; }

  void reserve(Index count) { links_.reserve(count); }
  /// Fills an empty table with null links.
  void allot(Index count) {
    links_.allot(count);
    for (Index i = 0; i < count; ++i) links_[i] = Link();
  }
  Element add() {
    const Element element(links_.take());
    (*this)[element] = Link();
    return element;
  }
  void remove(Element element) {
    (*this)[element] = deleted;
    links_.free(element.index());
  }

 private:
  static constexpr Link deleted{Link().index() - 1};
  Slots<Link> links_;
};

/// The bookkeeping of vertices, which is the same in every backend.
template <MeshElement Link>
class VertexTable {
 public:
  Index vertex_count() const { return vertices_.count(); }
  Index vertex_slots() const { return vertices_.slots(); }
  bool contains(Vertex v) const { return vertices_.contains(v); }

  /// A new isolated vertex.
  Vertex add_vertex() { return vertices_.add(); }
  void delete_vertex(Vertex v) { vertices_.remove(v); }

 protected:
  LinkTable<Vertex, Link> vertices_;
};

/// The bookkeeping of vertices and faces, for the backends that store edges.
template <MeshElement VertexLink, MeshElement FaceLink = VertexLink>
class VertexAndFaceTables : public VertexTable<VertexLink> {
 public:
  using VertexTable<VertexLink>::contains;

  Index face_count() const { return faces_.count(); }
  Index face_slots() const { return faces_.slots(); }
  bool contains(Face f) const { return faces_.contains(f); }

  Face new_face() { return faces_.add(); }
  void delete_face(Face f) { faces_.remove(f); }

 protected:
  void reserve_tables(Index vertices, Index faces) {
    this->vertices_.reserve(vertices);
    faces_.reserve(faces);
  }
  void allot_tables(Index vertices, Index faces) {
    this->vertices_.allot(vertices);
    faces_.allot(faces);
  }
  std::size_t table_bytes() const { return this->vertices_.bytes() + faces_.bytes(); }

  LinkTable<Face, FaceLink> faces_;
};

}  // namespace edgecase::detail
