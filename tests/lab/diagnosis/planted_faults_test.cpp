// Deliberately broken backends, kernels and algorithms, each of which the fuzzer must catch in a fixed number
// of cases.

#include <algorithm>
#include <cmath>

#include <gmock/gmock.h>

#include "edgecase/lab/diagnosis/fuzzer.hpp"
#include "edgecase/lab/diagnosis/watching_kernel.hpp"
#include "edgecase/lab/model/names.hpp"
#include "edgecase/topology/directed_edge.hpp"
#include "edgecase/workloads/raycast/workload.hpp"
#include "edgecase/workloads/traverse/workload.hpp"
#include "lab/named.hpp"

namespace edgecase {
namespace {

using testing::Contains;
using testing::IsEmpty;
using testing::Key;

Trial sound_trial(std::string_view workload) {
  return make_trial(entry_named(workloads(), workload, "workload"), "half-edge", "adaptive", {});
}

std::map<std::string, FuzzFailure> failures_of(const Trial& trial, std::uint64_t cases = 128) {
  return fuzz(trial, {.cases = cases, .jobs = 2, .limits = {.seconds = 20}}).failures;
}

std::map<std::string, FuzzFailure> failures_of(std::string_view workload, const RunFunction& broken) {
  return failures_of(with_algorithm(sound_trial(workload), broken));
}

/// The workload's own algorithm, on other points or under another kernel than the harness has.
std::unique_ptr<Output> run_altered(std::string_view workload, const Harness& harness,
                                    const Geometry& geometry, const AnyKernel& kernel = Adaptive()) {
  Measurements ignored;
  Harness altered({geometry, harness.input.second, harness.input.settings}, geometry, kernel, ignored);
  return run_soundly(workload, altered);
}

/// A triangulation that is valid, but breaks ties between cocircular points in another way when `turns` says
/// so.
RunFunction turning_when(const std::function<bool(const Geometry&)>& turns) {
  return [turns](Harness& harness) {
    Geometry turned = harness.input.geometry;
    if (turns(harness.input.geometry)) {
      for (Point3& point : turned.points) point = {-point[1], point[0], 0};
    }
    return run_altered("delaunay", harness, turned);
  };
}

TEST(Fuzzer, FindsNothingWrongWithTheRealThing) {
  for (const Workload& workload : workloads()) {
    for (const char* kernel : {"adaptive", "snap"}) {
      const Trial trial = make_trial(workload, workload.algorithms.front().name, kernel, {});
      EXPECT_THAT(failures_of(trial, 300), IsEmpty()) << describe(trial);
    }
  }
}

/// Its twelfth pairing of twins is lost, so both keep what they had.
class StaleTwinMesh : public DirectedEdgeMesh {
 public:
  void set_twins(Halfedge first, Halfedge second) {
    if (first != second && ++pairings_ == 12) return;
    DirectedEdgeMesh::set_twins(first, second);
  }

 private:
  int pairings_ = 0;
};

TEST(Fuzzer, CatchesAStaleTwin) {
  EXPECT_THAT(failures_of("traverse", traverse_workload::Definition::run<StaleTwinMesh>),
              Contains(Key("backend-invariants")));
  EXPECT_THAT(failures_of("raycast", raycast_workload::Definition::run<StaleTwinMesh>),
              Contains(Key("backend-invariants")));
}

TEST(Fuzzer, CatchesAMissedFlip) {
  const auto failures = failures_of("delaunay", [](Harness& harness) {
    int conflicts = 0;
    const auto overlook_third_conflict = [&](const Predicate& predicate, std::span<const double>, Sign got) {
      return predicate.name() == "incircle" && got == Sign::positive && ++conflicts == 3 ? Sign::negative
                                                                                         : got;
    };
    return run_altered("delaunay", harness, harness.input.geometry,
                       watching(overlook_third_conflict)(erased(Adaptive())));
  });
  EXPECT_THAT(failures, Contains(Key("empty-circle")));
}

TEST(Fuzzer, CatchesAnErrorBoundThatIsTooSmall) {
  const KernelEntry overconfident{
      "overconfident", "", Promise::exact, [](const Settings&) -> AnyKernel {
        const auto trust_early = [](const Predicate& predicate, std::span<const double> arguments,
                                    Sign exact) {
          const double value = predicate.value(arguments);
          if (!std::isnormal(value) || std::abs(value) <= predicate.error_bound(arguments) / 32) return exact;
          return value > 0 ? Sign::positive : Sign::negative;
        };
        return watching(trust_early)(erased(Adaptive()));
      }};
  for (const char* workload : {"hull", "delaunay"}) {
    const auto run = [workload](Harness& harness) { return run_soundly(workload, harness); };
    const Trial trial = with_algorithm(sound_trial(workload), run, &overconfident);
    EXPECT_THAT(failures_of(trial, 1000), testing::Not(IsEmpty())) << workload;
  }
}

TEST(Fuzzer, CatchesADroppedPoint) {
  for (const auto& [workload, kind] :
       {std::pair{"hull", "no-point-outside"}, {"delaunay", "uses-every-point"}}) {
    const auto failures = failures_of(workload, [name = workload](Harness& harness) {
      Geometry fewer = harness.input.geometry;
      if (fewer.points.size() > 6) fewer.points.pop_back();
      return run_altered(name, harness, fewer);
    });
    ASSERT_THAT(failures, Contains(Key(kind)));
    EXPECT_EQ(failures.at(kind).example.input.geometry.points.size(), 7);
  }
}

TEST(Fuzzer, CatchesACrashAndGoesOnWithTheNextCase) {
  const auto failures = failures_of("hull", [](Harness& harness) {
    if (harness.input.geometry.points.size() == 3) std::abort();
    return run_soundly("hull", harness);
  });
  ASSERT_THAT(failures, testing::ElementsAre(Key("crash")));
  EXPECT_GT(failures.at("crash").cases, 2);
  EXPECT_LT(failures.at("crash").cases, 40);
}

TEST(Fuzzer, CatchesABackendThatDisagrees) {
  EXPECT_THAT(failures_of("delaunay", turning_when([](const Geometry&) { return true; })),
              testing::ElementsAre(Key("backends-disagree")));
}

TEST(Fuzzer, CatchesAnAnswerThatDependsOnOrder) {
  const auto rises = [](const Geometry& input) { return input.points.front() < input.points.back(); };
  EXPECT_THAT(failures_of("delaunay", turning_when(rises)), Contains(Key("order-matters")));
}

TEST(Fuzzer, CatchesAnAnswerThatDependsOnScale) {
  const auto is_small = [](const Geometry& input) {
    return std::ranges::all_of(input.points, [](const Point3& point) { return std::abs(point[0]) < 1e-6; });
  };
  EXPECT_THAT(failures_of("delaunay", turning_when(is_small)), Contains(Key("scale-matters")));
}

}  // namespace
}  // namespace edgecase
