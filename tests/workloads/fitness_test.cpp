// A workload says which inputs are fit without running its algorithm, so the two must agree.

#include <gmock/gmock.h>

#include "edgecase/algorithms/cut.hpp"
#include "edgecase/algorithms/navmesh.hpp"
#include "edgecase/lab/diagnosis/generate.hpp"
#include "edgecase/lab/input/mesh_repair.hpp"
#include "edgecase/lab/trial/run.hpp"
#include "edgecase/topology/half_edge.hpp"
#include "edgecase/workloads/cut/planes.hpp"
#include "edgecase/workloads/cut/solid.hpp"
#include "lab/named.hpp"

namespace edgecase {
namespace {

template <std::derived_from<std::exception> Error>
bool throws(const std::function<void()>& action) {
  try {
    action();
    return false;
  } catch (const Error&) {
    return true;
  }
}

/// Generates inputs and moves a few points to other points' coordinates, which tangles many of them.
void expect_agreement(const char* name, const std::function<bool(const Input&)>& library_refuses) {
  const Trial trial = make_trial(workload_named(name), default_backend, default_kernel, {});
  Random random(1);
  int refused = 0;
  constexpr int inputs = 600;
  for (int i = 0; i < inputs; ++i) {
    Input input = generate_input(trial, std::nullopt, random);
    std::vector<Point3>& points =
        (input.second.points.empty() || i % 2 == 0 ? input.geometry : input.second).points;
    for (int moves = i % 3; moves > 0; --moves) {
      const std::size_t moved = random.below(points.size()), axis = random.below(2);
      points[moved][axis] = points[random.below(points.size())][axis];
    }
    const bool is_unfit = throws<UnfitInput>([&] { trial.workload->require_fit(input.view()); });
    ASSERT_EQ(is_unfit, library_refuses(input)) << "input " << i;
    refused += int{is_unfit};
  }
  EXPECT_GT(refused, inputs / 100);
  EXPECT_LT(refused, inputs / 2);
}

TEST(Fitness, OfASceneIsWhatBuildingItsNavmeshFinds) {
  expect_agreement("navmesh", [](const Input& input) {
    return throws<BadScene>([&] {
      build_navmesh<HalfEdgeMesh, RuntimeKernel>(input.geometry, input.second, {}, Erased<Adaptive>());
    });
  });
}

TEST(Fitness, OfASolidIsWhatCuttingItFinds) {
  expect_agreement("cut", [](const Input& input) {
    return throws<std::runtime_error>([&] {
      const Erased<Adaptive> exact;
      const cut_workload::Solid solid(input.geometry, triangulate_faces(input.geometry, exact), false);
      std::vector<Point3> points = points_of(solid.fitted, input.geometry);
      auto mesh = build<HalfEdgeMesh>(points.size(), solid.fitted.faces);
      cut<HalfEdgeMesh, RuntimeKernel>(mesh, points,
                                       cut_workload::planes_for(input.geometry, input.settings)[0], exact);
    });
  });
}

TEST(Fitness, ExcusesAProgramThatDeclinesAnUnfitInputAndNoOther) {
  const Trial declining =
      make_trial(workload_named("triangulate"), ProgramChoice{"mine", "false {in} {out}", 20}, {});
  Geometry polygon{
      .dimension = 2, .points = {{0, 0, 0}, {2, 0, 0}, {2, 2, 0}, {0, 2, 0}}, .faces = {{0, 1, 2, 3}}};
  EXPECT_EQ(describe(declining), "triangulate  mine");
  EXPECT_EQ(run_and_check(declining, polygon).judgement.verdict, Verdict::gave_up);
  polygon.faces = {{0, 2, 1, 3}};
  EXPECT_THROW(run_and_check(declining, polygon), UnfitInput);
}

}  // namespace
}  // namespace edgecase
