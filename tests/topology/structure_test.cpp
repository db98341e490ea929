// What is particular to one backend, and what is written once and needs only one.

#include <random>
#include <set>
#include <sstream>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "conformance/shapes.hpp"
#include "edgecase/checks/edit/edit.hpp"
#include "edgecase/lab/model/backends.hpp"
#include "edgecase/topology/build.hpp"
#include "edgecase/topology/collapse.hpp"
#include "edgecase/topology/compact.hpp"
#include "edgecase/topology/flip.hpp"
#include "edgecase/topology/invariants.hpp"
#include "edgecase/topology/marker.hpp"
#include "edgecase/topology/nonmanifold_edits.hpp"
#include "edgecase/topology/remove.hpp"
#include "edgecase/topology/selection.hpp"

namespace edgecase::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Optional;
using testing::StartsWith;

static_assert(sizeof(Vertex) == 4 && !std::convertible_to<Vertex, Face> &&
              !std::convertible_to<Index, Vertex>);
static_assert(PolygonMesh<WingedEdgeMesh> && !PolygonMesh<DirectedEdgeMesh> && !PolygonMesh<PackedEdgeMesh>);
static_assert(std::ranges::forward_range<decltype(outgoing(HalfEdgeMesh(), Vertex()))>);

template <TriangleMesh Mesh = HalfEdgeMesh>
Mesh built(const Shape& shape) {
  return build<Mesh>(shape.vertex_count, shape.faces);
}

template <std::ranges::input_range Handles>
std::vector<Index> indices(const Handles& handles) {
  std::vector<Index> all;
  all.reserve(static_cast<std::size_t>(std::ranges::distance(handles)));
  for (const auto handle : handles) all.push_back(handle.index());
  return all;
}

TEST(Handles, AreNullByDefaultAndPrintTheirKind) {
  std::ostringstream out;
  out << Vertex(3) << ' ' << Halfedge(12) << ' ' << Face();
  EXPECT_EQ(out.str(), "v3 h12 f-null");
  EXPECT_FALSE(Edge());
  EXPECT_TRUE(Edge(0));
}

TEST(Circulators, TurnCounterClockwiseThroughBorders) {
  const auto mesh = built<DirectedEdgeMesh>(fan(3));
  std::vector<Vertex> ring;
  for (const Halfedge h : outgoing(mesh, find_halfedge(mesh, Vertex(0), Vertex(3))))
    ring.push_back(mesh.target(h));
  EXPECT_THAT(indices(ring), ElementsAre(3, 4, 1, 2));
  EXPECT_EQ(mesh.target(border_from(mesh, Vertex(0))), Vertex(4));
  EXPECT_EQ(degree(mesh, Vertex(0)), 4);
  EXPECT_THAT(indices(corners(mesh, Face(1))), ElementsAre(0, 2, 3));
}

TEST(Refusals, GiveTheirReason) {
  auto mesh = built(tetrahedron());
  EXPECT_EQ(why_not_flip(mesh, Edge(0)), "e0: the other diagonal v1-v3 exists already");
  EXPECT_EQ(why_not_collapse(mesh, Halfedge(0)), "h0: it is an edge of a tetrahedron");
  EXPECT_EQ(why_not_flip(mesh, Edge(99)), "e99: it is not in the mesh");
  remove_face(mesh, Face(0));
  EXPECT_THAT([&] { remove_face(mesh, Face(0)); },
              testing::ThrowsMessage<IllegalEdit>("f0: it is not in the mesh"));
  EXPECT_EQ(why_not_flip(mesh, Edge(0)), "e0: it is not between two triangles");
}

TEST(Invariants, CatchAFaultOfEachKind) {
  const auto planted = [](auto plant) {
    auto mesh = built(grid(2, 2));
    plant(mesh);
    return broken_invariant(mesh);
  };
  using Mesh = HalfEdgeMesh;
  const Halfedge h(0);
  EXPECT_EQ(planted([](Mesh&) {}), std::nullopt);
  EXPECT_THAT(planted([&](Mesh& m) { m.set_origin(h, Vertex()); }), Optional(StartsWith("counts")));
  EXPECT_THAT(planted([&](Mesh& m) { m.set_origin(h, m.target(h)); }), Optional(StartsWith("twins")));
  EXPECT_THAT(planted([&](Mesh& m) { m.delete_vertex(Vertex(4)); }), Optional(StartsWith("twins")));
  EXPECT_THAT(planted([&](Mesh& m) { m.set_origin(h, Vertex(8)); }), Optional(HasSubstr("does not start")));
  EXPECT_THAT(planted([&](Mesh& m) { m.link(h, m.twin(h)); }), Optional(StartsWith("loops")));
  EXPECT_THAT(planted([&](Mesh& m) { m.set_face(h, Face(3)); }), Optional(HasSubstr("different faces")));
  EXPECT_THAT(planted([&](Mesh& m) { m.delete_face(Face(1)); }), Optional(HasSubstr("deleted face")));
  EXPECT_THAT(planted([&](Mesh& m) { m.set_halfedge(Face(3), h); }), Optional(HasSubstr("not a side")));
  EXPECT_THAT(planted([&](Mesh& m) { detail::claim_loop(m, m.twin(h), Face(0)); }),
              Optional(HasSubstr("has only")));
  EXPECT_THAT(planted([&](Mesh& m) { m.set_halfedge(Vertex(4), h); }), Optional(HasSubstr("does not leave")));
  EXPECT_THAT(planted([&](Mesh& m) { m.set_halfedge(Vertex(4), Halfedge()); }), Optional(HasSubstr("reach")));
  EXPECT_THAT(planted([&](Mesh& m) {
                const Halfedge again = m.new_edge(Vertex(0), Vertex(1));
                detail::thread_before(m, again, border_from(m, Vertex(0)));
                detail::thread_before(m, m.twin(again), m.twin(h));
              }),
              Optional(HasSubstr("two edges join")));

  auto triangles = built<DirectedEdgeMesh>(tetrahedron());
  triangles.set_twins(Halfedge(0), Halfedge(4));
  EXPECT_NE(broken_invariant(triangles), std::nullopt);
}

TEST(QuadEdge, ObeysTheEdgeAlgebraAndHasADual) {
  const Shape pyramid{"", 5, {{0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}, {3, 2, 1, 0}}};
  const auto mesh = built<QuadEdgeMesh>(pyramid);
  for (Index index = 0; index < 4 * mesh.edge_count(); ++index) {
    const QuarterEdge q(index);
    EXPECT_EQ(mesh.rot(mesh.rot(q)), mesh.sym(q));
    EXPECT_EQ(mesh.onext(mesh.rot(mesh.onext(mesh.rot(q)))), q);
    EXPECT_EQ(mesh.oprev(mesh.onext(q)), q);
    if (mesh.is_dual(q)) continue;
    EXPECT_EQ(mesh.halfedge(mesh.lnext(q)), mesh.next(mesh.halfedge(q)));
    EXPECT_EQ(mesh.dual_origin(mesh.rot(q)), mesh.face(mesh.twin(mesh.halfedge(q))));
  }
  std::vector<Face> beside_base;
  QuarterEdge q = mesh.inverse_rot(mesh.quarter(mesh.halfedge(Face(4))));
  for (int side = 0; side < 4; ++side, q = mesh.onext(q))
    beside_base.push_back(mesh.dual_origin(mesh.sym(q)));
  EXPECT_THAT(indices(beside_base), ElementsAre(2, 1, 0, 3));
}

TEST(QuadEdge, SplicesEdgesIntoATriangleAndApart) {
  auto mesh = built<QuadEdgeMesh>({"", 3, {}});
  std::vector<QuarterEdge> side;
  for (Index i = 0; i < 3; ++i) {
    side.push_back(mesh.quarter(mesh.new_edge(Vertex(i), Vertex((i + 1) % 3))));
    mesh.set_halfedge(Vertex(i), mesh.halfedge(side[i]));
  }
  for (Index i = 0; i < 3; ++i) mesh.splice(mesh.sym(side[i]), side[(i + 1) % 3]);
  EXPECT_EQ(broken_invariant(mesh), std::nullopt);
  EXPECT_THAT(indices(loop(mesh, Halfedge(0))), ElementsAre(0, 2, 4));
  mesh.splice(mesh.sym(side[0]), side[1]);
  EXPECT_EQ(mesh.lnext(side[0]), mesh.sym(side[0]));
  EXPECT_THROW(mesh.splice(side[0], mesh.rot(side[1])), std::invalid_argument);
}

TEST(PackedEdge, NumbersAsTheLectureDoesAndKeepsItsHeaders) {
  auto mesh = built<PackedEdgeMesh>(fan(7));
  EXPECT_THAT(indices(loop(mesh, Face(5))), ElementsAre(21, 22, 23));
  mesh.set_header(Face(5), {.flags = 0xffffffff, .material = 9});
  remove_face(mesh, Face(0));
  const Remapping to = compact(mesh);
  EXPECT_EQ(to(Face(0)), Face());
  EXPECT_EQ(to(Face(5)), Face(4));
  EXPECT_EQ(mesh.header(Face(4)).flags, 0xffffffff);
  EXPECT_EQ(mesh.header(Face(4)).material, 9);
  EXPECT_EQ(broken_invariant(mesh), std::nullopt);
}

/// Any faces and wires, as the sets that they are.
struct Soup {
  std::vector<std::vector<Index>> faces;
  std::set<std::pair<Index, Index>> wires;

  std::set<std::pair<Index, Index>> edges() const {
    auto all = wires;
    for (const auto& face : faces) {
      for (std::size_t i = 0; i < face.size(); ++i)
        all.insert(std::minmax(face[i], face[(i + 1) % face.size()]));
    }
    return all;
  }
  bool operator==(const Soup&) const = default;
};

Soup soup_of(const RadialEdgeMesh& mesh) {
  Soup soup;
  for (const auto face : faces_of(mesh)) soup.faces.emplace_back(face.begin(), face.end());
  std::ranges::sort(soup.faces);
  for (const Edge e : edges(mesh)) {
    const Halfedge h = mesh.halfedge(e);
    if (!mesh.face(h) && !mesh.face(mesh.twin(h))) {
      soup.wires.insert(std::minmax({mesh.origin(h).index(), mesh.target(h).index()}));
    }
  }
  return soup;
}

void edit_freely(RadialEdgeMesh& mesh, Soup& model, std::mt19937& bits) {
  std::vector<Index> labels = indices(vertices(mesh));
  std::ranges::shuffle(labels, bits);
  labels.resize(2 + bits() % 3);
  const std::vector<Vertex> corners(labels.begin(), labels.end());
  const Face f(static_cast<Index>(bits() % 6));
  if (bits() % 2 == 0 && mesh.contains(f)) {
    labels.clear();
    for (const Halfedge h : loop(mesh, f)) labels.push_back(mesh.origin(h).index());
    model.faces.erase(std::ranges::find(model.faces, labels));
    detach_face(mesh, f);
  } else if (labels.size() > 2) {
    attach_face(mesh, corners);
    model.faces.insert(std::ranges::lower_bound(model.faces, labels), labels);
    for (const auto& side : Soup{{labels}, {}}.edges()) model.wires.erase(side);
  } else if (model.edges().contains(std::minmax(labels[0], labels[1]))) {
    EXPECT_THROW(attach_wire(mesh, corners[0], corners[1]), IllegalEdit);
  } else {
    attach_wire(mesh, corners[0], corners[1]);
    model.wires.insert(std::minmax(labels[0], labels[1]));
  }
  if (bits() % 4 == 0) compact(mesh);
}

TEST(RadialEdge, TakesAndDropsAnyFacesAndWires) {
  std::mt19937 bits(1);
  for (int round = 0; round < 100; ++round) {
    auto mesh = built<RadialEdgeMesh>({"", 8, fan(3).faces});
    Soup model = soup_of(mesh);
    for (int step = 0; step < 30; ++step) {
      edit_freely(mesh, model, bits);
      ASSERT_EQ(broken_invariant(mesh), std::nullopt);
      ASSERT_EQ(soup_of(mesh), model);
      ASSERT_EQ(mesh.edge_count(), model.edges().size());
    }
  }
}

TEST(Selections, GrowShrinkAndCombine) {
  const auto mesh = built(grid(6, 6));
  const Selection<Face> centre({Face(14)});
  const Selection<Face> block = grown(mesh, centre);
  EXPECT_THAT(indices(block), ElementsAre(7, 8, 9, 13, 14, 15, 19, 20, 21));
  EXPECT_EQ(shrunk(mesh, block), centre);
  EXPECT_THAT(indices(block & grown(mesh, Selection<Face>({Face(0)}))), ElementsAre(7));
  EXPECT_EQ((block - centre) | centre, block);
  EXPECT_EQ(vertices_of(mesh, block).size(), 16);

  const Selection<Edge> edge({find_edge(mesh, Vertex(24), Vertex(25))});
  EXPECT_EQ(grown(mesh, edge).size(), 7);
  EXPECT_EQ(shrunk(mesh, grown(mesh, edge)), edge);
  EXPECT_EQ(shrunk(mesh, k_ring(mesh, Vertex(24), 2)), k_ring(mesh, Vertex(24), 1));
}

TEST(Selections, KRingsAreBallsOfTheGraph) {
  const auto mesh = built(grid(6, 6));
  for (const Index k : {0U, 1U, 3U, 7U, 4'000'000'000U}) {
    const Selection<Vertex> ball = k_ring(mesh, Vertex(0), k);
    for (Index v = 0; v < 49; ++v) EXPECT_EQ(ball.contains(Vertex(v)), v / 7 + v % 7 <= k);
  }
}

TEST(Selections, SeeEveryFaceOfAFin) {
  const auto mesh = built<RadialEdgeMesh>({"", 7, {{0, 1, 2}, {1, 0, 3}, {0, 1, 4}, {0, 5, 6}}});
  EXPECT_THAT(indices(touching<Face>(mesh, Selection<Vertex>({Vertex(1)}))), ElementsAre(0, 1, 2));
  EXPECT_EQ(k_ring(mesh, Vertex(0), 1).size(), 7);
}

TEST(Markers, ForgetEvenWhenTheirClockWraps) {
  Marker<Face> marker;
  EXPECT_TRUE(marker.mark(Face(5)));
  EXPECT_FALSE(marker.mark(Face(5)));
  marker.mark(Face(2));
  marker.unmark(Face(2));
  EXPECT_FALSE(marker.is_marked(Face(2)));
  for (int round = 0; round < 70'000; ++round) {
    marker.clear();
    ASSERT_FALSE(marker.is_marked(Face(5)) || marker.is_marked(Face(0)));
  }
}

}  // namespace
}  // namespace edgecase::test
