// A backend's optional members must give what the required ones do.

#include <vector>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "conformance/shapes.hpp"
#include "edgecase/lab/model/backends.hpp"
#include "edgecase/lab/model/forward_half_edge.hpp"
#include "edgecase/lab/model/padded_stride_3.hpp"
#include "edgecase/topology/build.hpp"
#include "edgecase/topology/queries.hpp"
#include "edgecase/topology/remove.hpp"
#include "support/without_bulk.hpp"

namespace edgecase::test {
namespace {

template <PolygonMesh Mesh>
std::vector<Index> links_as_built(const Shape& shape) {
  const auto mesh = build<Mesh>(shape.vertex_count, shape.faces);
  std::vector<Index> all;
  for (const Vertex v : vertices(mesh)) all.push_back(mesh.halfedge(v).index());
  for (const Face f : faces(mesh)) all.push_back(mesh.halfedge(f).index());
  for (const Edge e : edges(mesh)) {
    for (const Halfedge h : uses(mesh, e)) {
      all.insert(all.end(), {h.index(), mesh.origin(h).index(), mesh.face(h).index(), mesh.next(h).index(),
                             mesh.prev(h).index()});
    }
  }
  return all;
}

template <PolygonMesh Mesh>
void expect_same_links_in_bulk() {
  static_assert(!detail::WritesInBulk<WithoutBulk<Mesh>>);
  for (const Shape& shape : polygon_surfaces()) {
    EXPECT_EQ(links_as_built<Mesh>(shape), links_as_built<WithoutBulk<Mesh>>(shape))
        << Mesh::name << ", " << shape.name;
  }
}

TEST(Shortcuts, BuildingInBulkGivesTheSameLinks) {
  expect_same_links_in_bulk<WingedEdgeMesh>();
  expect_same_links_in_bulk<HalfEdgeMesh>();
  expect_same_links_in_bulk<QuadEdgeMesh>();
  expect_same_links_in_bulk<RadialEdgeMesh>();
  expect_same_links_in_bulk<ForwardHalfEdgeMesh>();
}

template <TriangleMesh Mesh>
void expect_ring_of_twins_and_prevs(const Mesh& mesh, Vertex v) {
  std::vector<Index> expected;
  for (Halfedge h = mesh.halfedge(v); h && (expected.empty() || h != mesh.halfedge(v));
       h = mesh.twin(mesh.prev(h))) {
    expected.insert(expected.end(), {h.index(), mesh.edge(h).index(), mesh.target(h).index()});
  }
  std::vector<Index> found;
  auto edge = edges_at(mesh, v);
  auto neighbour = neighbours(mesh, v);
  for (const Halfedge h : outgoing(mesh, v)) {
    ASSERT_TRUE(edge != edge.end() && neighbour != neighbour.end());
    found.insert(found.end(), {h.index(), (*edge++).index(), (*neighbour++).index()});
  }
  EXPECT_TRUE(edge == edge.end() && neighbour == neighbour.end());
  EXPECT_EQ(found, expected);
}

template <TriangleMesh Mesh>
void expect_rings_of_twins_and_prevs() {
  for (const Shape& shape : triangle_surfaces()) {
    SCOPED_TRACE(std::string(Mesh::name) + ", " + shape.name);
    auto mesh = build<Mesh>(shape.vertex_count, shape.faces);
    for (const Vertex v : vertices(mesh)) expect_ring_of_twins_and_prevs(mesh, v);
    if (mesh.face_count() > 0) remove_face(mesh, Face(0));
    for (const Vertex v : vertices(mesh)) expect_ring_of_twins_and_prevs(mesh, v);
  }
}

TEST(Shortcuts, OwnStepsRoundAVertexGiveTheSameRing) {
  expect_rings_of_twins_and_prevs<WingedEdgeMesh>();
  expect_rings_of_twins_and_prevs<DirectedEdgeMesh>();
  expect_rings_of_twins_and_prevs<PackedEdgeMesh>();
  expect_rings_of_twins_and_prevs<PaddedStride3Mesh>();
}

template <TriangleMesh Mesh>
void expect_same_steps_in_a_triangle() {
  for (const Shape& shape : triangle_surfaces()) {
    SCOPED_TRACE(std::string(Mesh::name) + ", " + shape.name);
    const auto mesh = build<Mesh>(shape.vertex_count, shape.faces);
    for (const Edge e : edges(mesh)) {
      for (const Halfedge h : {mesh.halfedge(e), mesh.twin(mesh.halfedge(e))}) {
        EXPECT_EQ(mesh.twin_of_next(h), mesh.twin(mesh.next(h)));
        EXPECT_EQ(mesh.origin_of_prev(h), mesh.origin(mesh.prev(h)));
      }
    }
  }
}

TEST(Shortcuts, TwoStepsAtOnceEndWhereTheSingleStepsDo) {
  expect_same_steps_in_a_triangle<DirectedEdgeMesh>();
  expect_same_steps_in_a_triangle<PackedEdgeMesh>();
  expect_same_steps_in_a_triangle<PaddedStride3Mesh>();
}

TEST(Shortcuts, RadialEdgeInBulkHasEveryEdgeInTheCycleOfItsVertex) {
  for (const Shape& shape : polygon_surfaces()) {
    const auto surface = build<RadialEdgeMesh>(shape.vertex_count, shape.faces);
    RadialEdgeMesh by_cycles = surface;
    by_cycles.leave_surfaces();
    for (const Vertex v : vertices(surface)) {
      std::vector<Edge> expected;
      std::vector<Edge> found;
      for (const Edge e : edges_at(surface, v)) expected.push_back(e);
      for (const Edge e : edges_at(by_cycles, v)) found.push_back(e);
      EXPECT_THAT(found, testing::UnorderedElementsAreArray(expected)) << shape.name;
    }
  }
}

/// Adds a fan round vertex 0, on vertices of its own.
void add_fan_at_0(Shape& shape, Index spokes, bool is_closed) {
  const Index first = shape.vertex_count;
  shape.vertex_count += spokes;
  for (Index i = 0; i < (is_closed ? spokes : spokes - 1); ++i)
    shape.faces.add({0, first + i, first + (i + 1) % spokes});
}

// Fans are counted several steps at a time, so their lengths lie on both sides of each multiple.
TEST(Shortcuts, ABowTieIsFoundWhateverItsFans) {
  for (Index spokes = 3; spokes < 20; ++spokes) {
    for (const int closed : {0, 1, 2, 3}) {
      Shape shape{"", 1, {}};
      add_fan_at_0(shape, spokes, closed % 2 == 1);
      EXPECT_EQ(why_not_hold(shape.vertex_count, shape.faces, {}), std::nullopt);
      add_fan_at_0(shape, 22 - spokes, closed / 2 == 1);
      EXPECT_THAT(why_not_hold(shape.vertex_count, shape.faces, {}),
                  testing::Optional(testing::StartsWith("vertex 0 is a bow-tie")));
    }
  }
}

}  // namespace
}  // namespace edgecase::test
