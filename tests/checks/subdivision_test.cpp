#include "edgecase/checks/subdivide/subdivision.hpp"

#include <functional>
#include <numeric>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "edgecase/algorithms/patches.hpp"
#include "edgecase/checks/patches/patches.hpp"
#include "edgecase/generators/random.hpp"
#include "edgecase/peers/opensubdiv.hpp"
#include "edgecase/topology/half_edge.hpp"
#include "outputs.hpp"

namespace edgecase::test::refined {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

Names broken(const Violations& violations) {
  Names names;
  for (const Violation& violation : violations) names.push_back(violation.invariant);
  return names;
}

/// Regular, but for the two triangles that a `diagonal` makes of the first quad.
Cage sheet(Index side, bool diagonal) {
  Random random(3);
  Cage cage;
  for (Index y = 0, v = 0; y <= side; ++y) {
    for (Index x = 0; x <= side; ++x, ++v) {
      cage.points.push_back({1.0 * x, 1.0 * y, random.unit()});
      if (v == 0 && diagonal) {
        cage.faces = {{0, 1, side + 2}, {0, side + 2, side + 1}};
      } else if (x < side && y < side) {
        cage.faces.add({v, v + 1, v + side + 2, v + side + 1});
      }
    }
  }
  for (const Index v : cage.faces.indices())
    cage.texture.push_back({cage.points[v][0] / 7, cage.points[v][1] / 5});
  return cage;
}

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
  return broken(check_subdivision(cage, {}, mesh));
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
  EXPECT_THAT(broken(check_subdivision(cage, none,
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
    ASSERT_THAT(broken(violations), ElementsAre("position"));
    EXPECT_NEAR(violations[0].size, 1e-11, 1e-14);
    EXPECT_EQ(violations[0].count, 1);
  }
}

TEST(SubdivisionCheck, TellsEachRuleFromTheOthers) {
  const Cage cage = sheet(4, true);
  const auto judged = [&](const SubdivisionRules& rules, const Geometry& mesh) {
    return broken(check_subdivision(cage, rules, mesh));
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
    EXPECT_THAT(broken(check_creases(fold, 50, std::array<SharpEdge, 1>{{{0, 2, 10}}})),
                ElementsAre("creases"));
  }
}

const Displacement ridges{{0, 1, 0.25, 0.5}, 2, 0.05};

/// A fault in the mesh, or in the tangents.
Names patches_after(bool diagonal, PatchRules rules, const std::function<void(Tessellation&)>& fault) {
  const Cage cage = sheet(3, diagonal);
  auto mesh = build<HalfEdgeMesh>(cage.points.size(), cage.faces);
  rules.level = 3;
  Tessellation made = tessellate(bicubic_patches(mesh, cage.points, cage.texture), rules.level,
                                 rules.texels.empty() ? Displacement() : ridges);
  fault(made);
  const Geometry output{.points = made.points, .faces = made.faces, .normals = {Site::point, made.normals}};
  return broken(check_patches(cage, rules, output, made.tangents));
}

/// Vertex 5 lies inside the first patch.
auto lifted(double height) {
  return [=](Tessellation& t) { t.points[5][2] += height; };
}

TEST(PatchesCheck, HoldsPointsToTheSurfaceAtTheDevicesPrecision) {
  EXPECT_THAT(patches_after(false, {}, lifted(0)), IsEmpty());
  EXPECT_THAT(patches_after(true, {}, lifted(0)), IsEmpty());
  EXPECT_THAT(patches_after(false, {}, lifted(1e-10)), ElementsAre("limit-surface"));
  EXPECT_THAT(patches_after(true, {}, lifted(1e-10)), ElementsAre("approximation"));
  EXPECT_THAT(patches_after(false, {.single_precision = true}, lifted(1e-6)), IsEmpty());
  EXPECT_THAT(patches_after(false, {.single_precision = true}, lifted(1e-5)), ElementsAre("limit-surface"));
}

TEST(PatchesCheck, LetsAnotherProgramChooseOnlyItsIrregularPatches) {
  EXPECT_THAT(patches_after(true, {.is_ours = false}, lifted(0.01)), IsEmpty());
  EXPECT_THAT(patches_after(true, {.is_ours = false}, lifted(100)), ElementsAre("approximation"));
  EXPECT_THAT(patches_after(false, {.is_ours = false}, lifted(1e-10)), ElementsAre("limit-surface"));
  EXPECT_THAT(patches_after(true, {.is_ours = false}, [](Tessellation& t) { t.points[0][2] += 1e-10; }),
              ElementsAre("limit-surface"));
}

TEST(PatchesCheck, SeesACrackOfOneUlpBetweenSamples) {
  const Cage cage = sheet(2, false);
  auto mesh = build<HalfEdgeMesh>(cage.points.size(), cage.faces);
  const PatchSurface surface = bicubic_patches(mesh, cage.points);
  for (const bool is_cracked : {false, true}) {
    const Tessellation made = tessellate(surface, 1, false, [&](Index patch, std::span<PatchSample> samples) {
      const auto& net = surface.patches[patch].net;
      for (std::size_t i = 0; i < 4; ++i) samples[i].position = net[i / 2 * 3][i % 2 * 3];
      if (is_cracked && patch == 3) samples[0].position[2] = std::nextafter(samples[0].position[2], 9.0);
    });
    const Names names =
        broken(check_patches(cage, {.is_ours = false}, {.points = made.points, .faces = made.faces}));
    EXPECT_EQ(names, (is_cracked ? Names{"manifold", "no-cracks", "counts"} : Names{}));
  }
}

TEST(PatchesCheck, JudgesNormalsAndTangents) {
  for (const bool diagonal : {false, true}) {
    EXPECT_THAT(patches_after(diagonal, {}, [](Tessellation& t) { t.normals[5][0] += 1e-7; }),
                Contains("normal"));
    EXPECT_THAT(patches_after(diagonal, {}, [](Tessellation& t) { t.normals[5] = {}; }),
                ElementsAre("normal"));
  }
  EXPECT_THAT(patches_after(false, {}, [](Tessellation& t) { t.normals.clear(); }), ElementsAre("normal"));
  EXPECT_THAT(patches_after(false, {}, [](Tessellation& t) { t.tangents[5] = t.normals[5]; }),
              ElementsAre("tangent"));
}

TEST(PatchesCheck, JudgesADisplacement) {
  PatchRules rules{.texels = ridges.texels, .columns = ridges.columns, .height = ridges.height};
  EXPECT_THAT(patches_after(true, rules, lifted(0)), IsEmpty());
  EXPECT_THAT(patches_after(true, rules, lifted(1e-9)), Contains("approximation"));
  EXPECT_THAT(patches_after(true, rules, [](Tessellation& t) { t.normals[5] = t.normals[6]; }),
              Contains("normal"));
  rules.height *= 1.000001;
  EXPECT_THAT(patches_after(false, rules, lifted(0)), ElementsAre("limit-surface"));
}

}  // namespace
}  // namespace edgecase::test::refined
