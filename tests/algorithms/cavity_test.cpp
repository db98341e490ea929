#include "edgecase/topology/cavity.hpp"

#include <algorithm>
#include <set>

#include <gtest/gtest.h>

#include "edgecase/algorithms/detail/planar/small_cavity.hpp"
#include "edgecase/algorithms/detail/points/split_mix.hpp"
#include "edgecase/topology/build.hpp"
#include "edgecase/topology/half_edge.hpp"
#include "edgecase/topology/invariants.hpp"

namespace edgecase {
namespace {

/// Faces 0 to 3 go round the top, vertex 4, and face i + 4 lies under face i.
const IndexLists octahedron{{0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4},
                            {1, 0, 5}, {2, 1, 5}, {3, 2, 5}, {0, 3, 5}};

bool dig(Cavity& cavity, const HalfEdgeMesh& mesh, const std::set<Index>& wanted) {
  std::set<Face> asked;
  return cavity.dig(mesh, mesh.halfedge(Face(*wanted.begin())), [&](Halfedge h) {
    EXPECT_TRUE(asked.insert(mesh.face(h)).second) << mesh.face(h) << " is asked twice";
    return wanted.contains(mesh.face(h).index());
  });
}

std::vector<Index> rim_vertices(const Cavity& cavity, const HalfEdgeMesh& mesh) {
  std::vector<Index> rim;
  for (const Halfedge h : cavity.rim()) rim.push_back(mesh.origin(h).index());
  return rim;
}

TEST(Cavity, GivesTheRimInOrderRoundABuriedVertex) {
  const auto mesh = build<HalfEdgeMesh>(6, octahedron);
  Cavity cavity;
  ASSERT_TRUE(dig(cavity, mesh, {0, 1, 2, 3}));
  EXPECT_EQ(cavity.faces().size(), 4U);
  EXPECT_EQ(rim_vertices(cavity, mesh), (std::vector<Index>{0, 1, 2, 3}));
}

TEST(Cavity, StopsAtABorder) {
  const auto mesh = build<HalfEdgeMesh>(4, {{0, 1, 2}, {0, 2, 3}});
  Cavity cavity;
  ASSERT_TRUE(dig(cavity, mesh, {0, 1}));
  EXPECT_EQ(rim_vertices(cavity, mesh), (std::vector<Index>{0, 1, 2, 3}));
}

TEST(Cavity, RefusesARingAPinchAndTheWholeSphere) {
  const auto mesh = build<HalfEdgeMesh>(6, octahedron);
  Cavity cavity;
  EXPECT_FALSE(dig(cavity, mesh, {1, 2, 3, 4, 5, 7}));
  EXPECT_FALSE(dig(cavity, mesh, {0, 2, 4, 5, 6}));
  EXPECT_FALSE(dig(cavity, mesh, {0, 1, 2, 3, 4, 5, 6, 7}));
  EXPECT_TRUE(dig(cavity, mesh, {0, 1, 2, 3, 4, 5, 6}));
}

TEST(Cavity, DoesNotRecurse) {
  constexpr Index length = 300'000;
  IndexLists strip;
  for (Index i = 0; i < length; ++i) strip.add({i + i % 2, i + 1 - i % 2, i + 2});
  const auto mesh = build<HalfEdgeMesh>(length + 2, strip);
  Cavity cavity;
  ASSERT_TRUE(cavity.dig(mesh, mesh.halfedge(Face(0)), [](Halfedge) { return true; }));
  EXPECT_EQ(cavity.rim().size(), length + 2);
}

/// Two cones on a ring of vertices 0 to `corners` - 1.
HalfEdgeMesh bipyramid(Index corners) {
  IndexLists faces;
  for (Index i = 0; i < corners; ++i) {
    faces.add({i, (i + 1) % corners, corners});
    faces.add({(i + 1) % corners, i, corners + 1});
  }
  return build<HalfEdgeMesh>(corners + 2, faces);
}

bool dig_small(detail::SmallCavity& cavity, const HalfEdgeMesh& mesh, Halfedge seed, const auto& belongs) {
  return cavity.dig(mesh, {seed, mesh.origin(seed), mesh.target(seed), opposite(mesh, seed)}, belongs,
                    [&](Vertex a, Vertex b, Vertex c, Vertex d, Vertex e, Vertex f) {
                      return unsigned{belongs(a, b, c)} | unsigned{belongs(d, e, f)} << 1;
                    });
}

// The answers are random, and differ with the side from which a triangle is reached, as wrong signs may.
TEST(SmallCavity, FindsTheRimThatCavityFindsOrDeclines) {
  constexpr Index rounds = 2000;
  HalfEdgeMesh mesh = bipyramid(5);
  detail::SmallCavity small(mesh.vertex_slots() + rounds);
  Cavity general;
  int declined = 0;
  for (Index round = 0; round < rounds; ++round) {
    const auto belongs = [&](Vertex a, Vertex b, Vertex /*c*/) {
      return detail::split_mix(detail::split_mix(std::uint64_t{round} << 32 | a.index()) + b.index()) % 5 < 2;
    };
    const Halfedge seed(static_cast<Index>(detail::split_mix(round) % mesh.halfedge_slots()));
    if (!dig_small(small, mesh, seed, belongs)) {
      ++declined;
      continue;
    }
    ASSERT_TRUE(general.dig(mesh, seed,
                            [&](Halfedge h) { return belongs(mesh.origin(h), mesh.target(h), Vertex()); }));
    std::vector<Index> rim{small.side(0).from.index()};
    for (Index i = small.side(0).next; i != 0; i = small.side(i).next)
      rim.push_back(small.side(i).from.index());
    ASSERT_EQ(rim, rim_vertices(general, mesh));
    small.raise_cone(mesh, mesh.add_vertex());
  }
  EXPECT_EQ(broken_invariant(mesh), std::nullopt);
  EXPECT_GT(declined, 100);
  EXPECT_LT(declined, 1500);
}

TEST(SmallCavity, HoldsUpTo64Corners) {
  const HalfEdgeMesh mesh = bipyramid(100);
  detail::SmallCavity cavity(mesh.vertex_slots());
  const auto digs_fan_of = [&](Index corners) {
    return dig_small(cavity, mesh, find_halfedge(mesh, Vertex(0), Vertex(1)),
                     [&](Vertex /*a*/, Vertex /*b*/, Vertex c) { return c.index() + 1 < corners; });
  };
  EXPECT_TRUE(digs_fan_of(64));
  EXPECT_FALSE(digs_fan_of(65));
}

}  // namespace
}  // namespace edgecase
