#pragma once

#include "conformance/subjects.hpp"
#include "edgecase/topology/build.hpp"
#include "edgecase/topology/components.hpp"
#include "edgecase/topology/invariants.hpp"
#include "edgecase/workloads/edit/player.hpp"
#include "edgecase/workloads/traverse/walks.hpp"

namespace edgecase::test {

template <TriangleMesh Mesh>
class SubjectOn final : public Subject {
  static std::unique_ptr<Subject> make(const Shape& shape) { return std::make_unique<SubjectOn>(shape); }

 public:
  static constexpr Builder solve{Mesh::holds, make};

  explicit SubjectOn(const Shape& shape) : player_(build<Mesh>(shape.vertex_count, shape.faces), true) {}

  std::unique_ptr<Subject> copy() const override { return std::make_unique<SubjectOn>(*this); }

  bool play(const Edit& edit) override {
    try {
      return player_.play(edit);
    } catch (const IllegalEdit&) {
      return false;
    }
  }

  std::optional<std::string> broken() const override { return broken_invariant(mesh()); }
  LabelledMesh labelled() const override { return player_.labelled(); }
  Traversal traversal() const override { return traversal_of(mesh()); }

  SurfaceType surface_type() const override {
    SurfaceType type{0, std::ssize(border_loops(mesh())), long{mesh().edge_count()} - mesh().face_count()};
    type.euler_genus -= type.borders;
    for (const auto& piece : components(mesh())) {
      ++type.components;
      type.euler_genus += 2 - std::ssize(piece);
    }
    return type;
  }

  std::vector<Index> links() const override {
    const Mesh& m = mesh();
    std::vector<Index> all{m.vertex_slots(), m.edge_slots(), m.face_slots()};
    for (const Vertex v : vertices(m)) all.insert(all.end(), {v.index(), m.halfedge(v).index()});
    for (const Face f : faces(m)) all.insert(all.end(), {f.index(), m.halfedge(f).index()});
    for (const Edge e : edges(m)) {
      for (const Halfedge h : uses(m, e)) {
        all.insert(all.end(), {h.index(), m.next(h).index(), m.origin(h).index(), m.face(h).index()});
      }
    }
    return all;
  }

  Index gaps() const override {
    return mesh().vertex_slots() - mesh().vertex_count() + mesh().face_slots() - mesh().face_count();
  }
  std::size_t bytes() const override { return mesh().connectivity_bytes(); }

 private:
  const Mesh& mesh() const { return player_.mesh(); }

  EditPlayer<Mesh> player_;
};

}  // namespace edgecase::test
