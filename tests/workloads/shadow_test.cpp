#include <cmath>

#include "edgecase/io/input_error.hpp"
#include "workloads/mesh_trials.hpp"

namespace edgecase::test::generated {
namespace {

Geometry cube_of_side(double side) {
  Geometry cube{
      .faces = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}}};
  for (int v = 0; v < 8; ++v) cube.points.push_back({side * (v & 1), side * (v >> 1 & 1), side * (v >> 2)});
  return cube;
}

RC_GTEST_PROP(Shadow, IsValidAndTheSameOnEveryBackend, (std::uint64_t seed)) {
  assert_backends_agree("shadow", seed);
}

TEST(Shadow, FindsTheSilhouettesOfACubeAtAnyScale) {
  // From a corner, over a face, in the planes of faces, at a vertex and inside.
  const std::vector<std::pair<Point3, int>> lights = {{{2, 2, 2}, 6}, {{0.5, 0.5, 2}, 4},
                                                      {{1, 1, 2}, 4}, {{1, 2, 2}, 6},
                                                      {{1, 1, 1}, 0}, {{0.5, 0.5, 0.5}, 0}};
  for (const double side : {1.0, 0x1p700, 0x1p-700}) {
    for (const auto& [at, edges] : lights) {
      const std::string light = format_numbers(std::array{side * at[0], side * at[1], side * at[2]});
      const Result volume = solved(trial_of("shadow", {{"light", light}}), cube_of_side(side));
      EXPECT_EQ(volume.figures["silhouette_edges"], edges) << light;
      EXPECT_EQ(is_watertight(volume.output), edges > 0);
      const Result quads =
          solved(trial_of("shadow", {{"light", light}, {"form", "quads"}}), cube_of_side(side));
      EXPECT_EQ(quads.figures["silhouette_edges"], edges) << light;
      EXPECT_EQ(quads.figures["quads"], 12);
      EXPECT_EQ(quads.figures["skipped_edges"], 6);
    }
  }
}

TEST(Shadow, ReachesAsFarAsItIsTold) {
  const Geometry volume =
      solved(trial_of("shadow", {{"light", "3,0,0"}, {"reach", "10"}}), cube_of_side(1)).output;
  ASSERT_EQ(volume.points.size(), 8);
  for (const Point3& p : std::span(volume.points).last(4)) {
    EXPECT_NEAR(std::hypot(p[0] - 3, p[1], p[2]), 10 * std::sqrt(11), 1e-13);
  }
  EXPECT_THROW(trial_of("shadow", {{"reach", "1"}}), InputError);
}

TEST(Shadow, OfAConcaveFaceHasItsOutline) {
  Geometry pyramid = concave_face();
  pyramid.points.push_back({0.5, 0.5, -1});
  for (Index v = 0; v < 6; ++v) pyramid.faces.add({6, (v + 1) % 6, v});
  const Result volume = solved(trial_of("shadow", {{"light", "0.5,0.5,5"}}), pyramid);
  EXPECT_EQ(volume.figures["lit_faces"], 4);
  EXPECT_EQ(volume.figures["silhouette_edges"], 6);
}

TEST(Shadow, LetsLightThroughAKeyhole) {
  const Trial trial = trial_of("shadow", {{"light", "1.5,1.5,5"}});
  const Result volume = solved(trial, washer());
  EXPECT_EQ(volume.figures["holes"], 0);
  EXPECT_EQ(volume.figures["lit_faces"], 6 + 6);
  EXPECT_EQ(volume.figures["silhouette_edges"], 3 + 3);
  solved(trial_of("shadow", {{"form", "quads"}}), washer());

  Geometry lidded = washer();
  lidded.faces = {{6, 7, 8}, {2, 1, 0}, {0, 1, 7, 6}, {1, 2, 8, 7}, {2, 0, 6, 8}};
  EXPECT_NE(outside_fault(trial, washer(), {solved(trial, lidded).output}), "");
}

TEST(Shadow, KeepsTheQuadsOfAFoldAndTheNormalOfASliver) {
  const Geometry sliver{3, {{0.1, 0.2, 0.3}, {0.2, 0.4, 0.6}, {0.7, 1.4, 2.1000000000000005}}, {{0, 1, 2}}};
  const Result quads = solved(trial_of("shadow", {{"form", "quads"}}), sliver);
  EXPECT_EQ(quads.figures["quads"], 3);
  EXPECT_NEAR(std::abs(quads.output.normals.values.at(0)[0]), std::sqrt(0.8), 1e-15);
}

TEST(Shadow, SaysWhenItsFarCapDoesNotFitInDoubles) {
  for (const double side : {1e300, 1e308}) {
    const Geometry cube = cube_of_side(side);
    const TrialRun done = run_and_check(trial_of("shadow"), cube);
    ASSERT_EQ(done.judgement.verdict, Verdict::valid);
    EXPECT_EQ(done.output->survives_rounding(done.seen.view()), side < 1e308);
  }
}

TEST(Shadow, NeedsExactSignsWithTheLightInThePlanesOfFaces) {
  for (const std::string family : {"edge-on", "almost-edge-on"}) {
    const Geometry mesh = mesh_named("gen:" + family + ",size=300");
    ASSERT_TRUE(is_watertight(mesh));
    for (const KernelEntry& kernel : kernels()) {
      const TrialRun done =
          run_and_check(trial_of("shadow", {{"light", "0,0,0"}}, default_backend, kernel.name), mesh);
      EXPECT_TRUE(is_watertight(done.output->geometry(mesh)));
      if (kernel.promise != Promise::none || kernel.name == "float64") {
        EXPECT_EQ(done.judgement.verdict, kernel.name == "float64" ? Verdict::invalid : Verdict::valid);
      }
    }
  }
  // Only the near cap is lit.
  const Json figures =
      solved(trial_of("shadow", {{"light", "0,0,0"}}), mesh_named("gen:edge-on,size=300")).figures;
  EXPECT_EQ(figures["lit_faces"], 8);
  EXPECT_EQ(figures["silhouette_edges"], 8);
}

}  // namespace
}  // namespace edgecase::test::generated
