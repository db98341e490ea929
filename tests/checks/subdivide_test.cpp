#include <functional>
#include <numeric>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "checks/cages.hpp"
#include "checks/outputs.hpp"
#include "edgecase/checks/subdivide/subdivision.hpp"
#include "edgecase/peers/opensubdiv.hpp"

namespace edgecase::test::refined {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

Geometry by_opensubdiv(const Cage& cage, const SubdivisionOptions& options = {},
                       std::vector<Crease> creases = {}) {
  OpenSubdivRefinement peer(cage.faces, {cage.points, cage.texture, std::move(creases)}, options);
  peer.run();
  return peer.mesh();
}

/// The faces in reverse order, each from its second corner, on vertices in reverse order.
Geometry renumbered(const Geometry& mesh) {
  Geometry other{.points = {mesh.points.rbegin(), mesh.points.rend()}};
  for (std::size_t f = mesh.faces.size(); f-- > 0;) {
    std::vector<Index> face;
    for (const Index v : mesh.faces[f]) face.push_back(static_cast<Index>(mesh.points.size() - 1 - v));
    std::ranges::rotate(face, face.begin() + 1);
    other.faces.add(face);
  }
  return other;
}

void drop_face(Geometry& mesh, std::size_t dropped) {
  IndexLists kept;
  for (std::size_t f = 0; f < mesh.faces.size(); ++f) {
    if (f != dropped) kept.add(mesh.faces[f]);
  }
  mesh.faces = kept;
}

Names after(const std::function<void(Geometry&)>& fault) {
  const Cage cage = sheet(4, true);
  Geometry mesh = by_opensubdiv(cage);
  fault(mesh);
  return names(check_subdivision(cage, {}, mesh));
}

TEST(SubdivisionCheck, PassesAnyNumberingEvenOfPointsThatCoincide) {
  EXPECT_THAT(after([](Geometry&) {}), IsEmpty());
  Cage cage = sheet(3, true);
  cage.texture.clear();
  EXPECT_THAT(check_subdivision(cage, {}, renumbered(by_opensubdiv(cage))), IsEmpty());
  std::ranges::fill(cage.points, Point3{1, 2, 3});
  EXPECT_THAT(check_subdivision(cage, {}, renumbered(by_opensubdiv(cage))), IsEmpty());
}

TEST(SubdivisionCheck, NamesFaultsOfTheIndices) {
  EXPECT_THAT(after([](Geometry& m) { m.faces[3][1] = 9999; }), ElementsAre("index-range"));
  EXPECT_THAT(after([](Geometry& m) { m.points[5][1] = NAN; }), ElementsAre("finite"));
  EXPECT_THAT(after([](Geometry& m) { m.faces[3][1] = m.faces[3][0]; }), ElementsAre("distinct-indices"));
  EXPECT_THAT(after([](Geometry& m) { m.faces.add({0, 1}); }), ElementsAre("face-size"));
  EXPECT_THAT(after([](Geometry& m) { std::ranges::reverse(m.faces[30]); }), ElementsAre("oriented"));
  EXPECT_THAT(after([](Geometry& m) {
                m.faces.add({m.faces[30][1], m.faces[30][2], 0});
              }),
              Contains("manifold"));
  EXPECT_THAT(after([](Geometry& m) { drop_face(m, 30); }), ElementsAre("borders", "counts"));
  EXPECT_THAT(after([](Geometry& m) { m = {}; }), Contains("counts"));
  const auto add_triangle = [](Geometry& m) {
    const auto first = static_cast<Index>(m.points.size());
    m.points.resize(first + 3);
    m.faces.add({first, first + 1, first + 2});
  };
  EXPECT_THAT(after(add_triangle), Contains("genus"));
}

TEST(SubdivisionCheck, CatchesAnEdgeTurnedAmongTheRightPoints) {
  const Cage cage{{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 2, 0}}, {{0, 1, 2}, {0, 2, 3}, {3, 2, 4}}};
  const SubdivisionRules none{.levels = 0};
  EXPECT_THAT(check_subdivision(cage, none, {.points = cage.points, .faces = cage.faces}), IsEmpty());
  EXPECT_THAT(names(check_subdivision(cage, none,
                                      {.points = cage.points, .faces = {{0, 1, 3}, {1, 2, 3}, {3, 2, 4}}})),
              ElementsAre("position"));
  EXPECT_THAT(after([](Geometry& m) {
                // Two quads that share the edge from the centre of a face become the two other quads of their
                // hexagon.
                const std::vector<Index> a(m.faces[6].begin(), m.faces[6].end()),
                    b(m.faces[7].begin(), m.faces[7].end());
                std::ranges::copy(std::array{a[0], a[1], b[1], b[2]}, m.faces[6].begin());
                std::ranges::copy(std::array{b[2], a[2], a[3], a[0]}, m.faces[7].begin());
              }),
              ElementsAre("connectivity"));
}

TEST(SubdivisionCheck, MeasuresAPointThatIsOff) {
  Cage cage = sheet(4, true);
  cage.texture.clear();
  for (const std::size_t v : {0U, 40U}) {
    Geometry mesh = renumbered(by_opensubdiv(cage));
    mesh.points[mesh.points.size() - 1 - v][2] += 4e-11;
    const Violations violations = check_subdivision(cage, {}, mesh);
    ASSERT_THAT(names(violations), ElementsAre("position"));
    EXPECT_NEAR(violations[0].size, 1e-11, 1e-14);
    EXPECT_EQ(violations[0].count, 1);
  }
}

TEST(SubdivisionCheck, TellsEachRuleFromTheOthers) {
  const Cage cage = sheet(4, true);
  const auto judged = [&](const SubdivisionRules& rules, const Geometry& mesh) {
    return names(check_subdivision(cage, rules, mesh));
  };
  const Geometry creased = by_opensubdiv(cage, {}, {{11, 12, 0.5}, {12, 13, 0.5}});
  EXPECT_THAT(judged({.creases = {{11, 12, 0.5}, {12, 13, 0.5}}}, creased), IsEmpty());
  EXPECT_THAT(judged({.creases = {{11, 12, 0.5}, {12, 13, 0.6}}}, creased), ElementsAre("position"));
  EXPECT_THAT(judged({}, by_opensubdiv(cage, {.keeps_corners = true})), ElementsAre("position"));
  EXPECT_THAT(judged({}, by_opensubdiv(cage, {.scheme = Scheme::planar})), ElementsAre("position"));
  EXPECT_THAT(judged({.selected = {false}}, by_opensubdiv(cage)), Contains("counts"));
  EXPECT_THAT(after([](Geometry& m) { m.texture_coordinates.values[9][0] += 1e-9; }), ElementsAre("texture"));
  EXPECT_THAT(after([](Geometry& m) { m.texture_coordinates = {}; }), ElementsAre("texture"));
}

TEST(SubdivisionCheck, JudgesCreasesExactly) {
  // The fold is 45 degrees, less, or more by 2^-53 radians.
  for (const double rise : {1.0, 1 - 0x1p-52, 1 + 0x1p-52}) {
    const Cage fold{{{0, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {1, 0, rise}}, {{0, 1, 2}, {1, 0, 3}}};
    const std::array<SharpEdge, 1> crease{{{0, 1, 10}}};
    EXPECT_EQ(check_creases(fold, 45, crease).empty(), rise > 1);
    EXPECT_EQ(check_creases(fold, 45, {}).empty(), rise <= 1);
    EXPECT_THAT(names(check_creases(fold, 50, std::array<SharpEdge, 1>{{{0, 2, 10}}})),
                ElementsAre("creases"));
  }
}

}  // namespace
}  // namespace edgecase::test::refined
