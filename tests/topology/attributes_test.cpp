#include "edgecase/topology/attributes.hpp"

#include <algorithm>
#include <map>
#include <random>
#include <set>

#include <gtest/gtest.h>

#include "conformance/shapes.hpp"
#include "edgecase/checks/edit/random_edit.hpp"
#include "edgecase/lab/model/backends.hpp"
#include "edgecase/topology/build.hpp"
#include "edgecase/workloads/edit/player.hpp"

namespace edgecase::test {
namespace {

using Labels = std::vector<Index>;

/// Each element's identity beside its value. Vertices, edges and faces are known by their sorted labels, and
/// a corner by its vertex and then its face. Before an edit, each value is set to the identity.
struct Reading {
  using Values = std::vector<std::pair<Labels, Labels>>;
  Values vertices, edges, faces, corners;
};

template <TriangleMesh Backend>
class Stamped {
 public:
  explicit Stamped(const Shape& shape) : player_(Mesh(build<Backend>(shape.vertex_count, shape.faces))) {}

  Reading stamp_and_play(const Edit& edit) {
    read_and_stamp();
    player_.play(edit);
    return read_and_stamp();
  }

 private:
  using Mesh = WithAttributes<Backend>;

  Labels sorted(Labels labels) const {
    std::ranges::sort(labels);
    return labels;
  }

  Reading read_and_stamp() {
    Reading reading;
    Mesh& mesh = player_.mesh();
    const auto visit = [&](auto attribute, auto element, const Labels& identity, Reading::Values& values) {
      values.emplace_back(identity, mesh.get(attribute, element));
      mesh.set(attribute, element, identity);
    };
    const auto from = [&](Halfedge h) { return player_.label(mesh.origin(h)); };
    for (const Vertex v : vertices(mesh)) visit(on_vertex_, v, {player_.label(v)}, reading.vertices);
    for (const Edge e : edges(mesh)) {
      visit(on_edge_, e, sorted({from(mesh.halfedge(e)), from(mesh.twin(mesh.halfedge(e)))}), reading.edges);
    }
    for (const Face f : faces(mesh)) {
      Labels face;
      for (const Halfedge h : loop(mesh, f)) face.push_back(from(h));
      face = sorted(face);
      visit(on_face_, f, face, reading.faces);
      face.insert(face.begin(), 0);
      for (const Halfedge h : loop(mesh, f)) {
        face[0] = from(h);
        visit(on_corner_, h, face, reading.corners);
      }
    }
    return reading;
  }

  EditPlayer<Mesh> player_;
  Attribute<Vertex, Labels> on_vertex_ = player_.mesh().template add_attribute<Vertex>(Labels());
  Attribute<Edge, Labels> on_edge_ = player_.mesh().template add_attribute<Edge>(Labels());
  Attribute<Face, Labels> on_face_ = player_.mesh().template add_attribute<Face>(Labels());
  Attribute<Halfedge, Labels> on_corner_ = player_.mesh().template add_attribute<Halfedge>(Labels());
};

bool has(const Labels& labels, Index v) { return std::ranges::count(labels, v) > 0; }

Labels expected_on_edge(const Labels& edge, const Edit& edit, const EditModel& before) {
  if (before.joined(edge[0], edge[1])) return edge;
  const Labels& v = edit.vertices;
  const auto between = [](Index a, Index b) { return Labels{std::min(a, b), std::max(a, b)}; };
  if (edit.kind == EditKind::collapse) return between(v[0], edge[0] == v[1] ? edge[1] : edge[0]);
  const bool halves = edit.kind == EditKind::split_edge || edit.kind == EditKind::insert_vertex;
  return halves && has(v, edge[0]) ? between(v[0], v[1]) : Labels();
}

/// Whether a face is one that the edit makes from nothing.
bool is_new(const Labels& face, const Edit& edit) {
  if (edit.kind == EditKind::cone) return has(face, edit.fresh);
  return (edit.kind == EditKind::add_face || edit.kind == EditKind::add_polygon) &&
         std::ranges::is_permutation(face, edit.vertices);
}

void expect_faces_followed(const Reading& reading, const Edit& edit) {
  const bool mixes = edit.kind == EditKind::flip || edit.kind == EditKind::join_faces;
  const auto was = [&](Index v, const Labels& old) {
    return has(old, v) ||
           (edit.kind == EditKind::collapse && v == edit.vertices[1] && has(old, edit.vertices[0]));
  };
  auto corner = reading.corners.begin();
  for (const auto& [face, parent] : reading.faces) {
    // Back to back with an old face, a new one has the same labels.
    ASSERT_TRUE(is_new(face, edit) ? parent.empty() || parent == face : !parent.empty());
    for (std::size_t i = 0; i < face.size(); ++i, ++corner) {
      const Index v = corner->first[0];
      const Labels& value = corner->second;
      ASSERT_EQ(value.empty(), parent.empty() || v == edit.fresh);
      if (value.empty()) continue;
      ASSERT_TRUE(was(v, {value[0]}));
      ASSERT_TRUE(mixes || (was(v, parent) && Labels(value.begin() + 1, value.end()) == parent));
    }
  }
}

template <TriangleMesh Backend>
void expect_attributes_follow(const Shape& shape, EditSet set) {
  Stamped<Backend> mesh(shape);
  EditModel model(shape.vertex_count, shape.faces);
  std::mt19937_64 bits(shape.faces.size());
  for (Index fresh = shape.vertex_count; fresh < 300 && !testing::Test::HasFailure(); ++fresh) {
    const Edit edit = random_edit(model, set, fresh, std::ref(bits));
    SCOPED_TRACE(shape.name + ": " + to_string(edit));
    const Reading reading = mesh.stamp_and_play(edit);
    for (const auto& [v, value] : reading.vertices) ASSERT_EQ(value, v[0] == fresh ? Labels() : v);
    for (const auto& [edge, value] : reading.edges) ASSERT_EQ(value, expected_on_edge(edge, edit, model));
    expect_faces_followed(reading, edit);
    model.apply(edit);
  }
}

TEST(Attributes, FollowEveryEditInStorageByEdge) {
  for (const Shape& shape : polygon_surfaces())
    expect_attributes_follow<HalfEdgeMesh>(shape, EditSet::polygon);
}

TEST(Attributes, FollowEveryEditInStorageByTriangle) {
  for (const Shape& shape : triangle_surfaces())
    expect_attributes_follow<DirectedEdgeMesh>(shape, EditSet::triangle);
}

TEST(Attributes, AreCopiedWithTheirMeshAndRefuseStrangers) {
  WithAttributes mesh(build<DirectedEdgeMesh>(3, {{0, 1, 2}}));
  const auto sharp = mesh.add_attribute<Edge>(false);
  const auto u = mesh.add_attribute<Halfedge>(0.5);
  mesh.set(sharp, Edge(1), true);
  const auto copy = mesh;
  mesh.set(sharp, Edge(1), false);
  EXPECT_TRUE(copy.get(sharp, Edge(1)));
  EXPECT_EQ(copy.get(u, Halfedge(2)), 0.5);
  EXPECT_THROW(mesh.set(sharp, Edge(), true), std::invalid_argument);
  EXPECT_THROW(mesh.set(u, mesh.twin(Halfedge(0)), 1), std::invalid_argument);
  EXPECT_THROW(mesh.get(Attribute<Edge, int>{0}, Edge(1)), std::invalid_argument);
  EXPECT_THROW(mesh.get(Attribute<Face, int>{0}, Face(0)), std::invalid_argument);
}

}  // namespace
}  // namespace edgecase::test
