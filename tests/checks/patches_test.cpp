#include "edgecase/checks/patches/patches.hpp"

#include <functional>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "checks/cages.hpp"
#include "checks/outputs.hpp"
#include "edgecase/algorithms/patches.hpp"
#include "edgecase/topology/half_edge.hpp"

namespace edgecase::test::refined {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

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
  return names(check_patches(cage, rules, output, made.tangents));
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
    const Names broken =
        names(check_patches(cage, {.is_ours = false}, {.points = made.points, .faces = made.faces}));
    EXPECT_EQ(broken, (is_cracked ? Names{"manifold", "no-cracks", "counts"} : Names{}));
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
