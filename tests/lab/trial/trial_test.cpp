#include <cstdlib>

#include <gmock/gmock.h>

#include "edgecase/algorithms/failure.hpp"
#include "edgecase/io/input_error.hpp"
#include "edgecase/lab/input/demo_models.hpp"
#include "edgecase/lab/trial/isolated_trial.hpp"
#include "edgecase/lab/unsupported.hpp"
#include "edgecase/records/picture.hpp"
#include "edgecase/topology/build.hpp"
#include "edgecase/topology/half_edge.hpp"
#include "lab/named.hpp"
#include "support/cases.hpp"

namespace edgecase {
namespace {

Record record_of_run(const RunFunction& run) {
  const Trial trial = with_algorithm(make_trial(workload_named("hull"), "half-edge", "adaptive", {}), run);
  return run_trial(trial, load(parse_source("gen:ball,size=10", 3)), {});
}

template <std::derived_from<std::exception> Error>
Record record_of_throwing() {
  return record_of_run([](Harness&) -> std::unique_ptr<Output> { throw Error("because"); });
}

TEST(Trial, EachWayOfStoppingHasItsVerdict) {
  EXPECT_EQ(record_of_throwing<Contradiction>().verdict, Verdict::gave_up);
  EXPECT_EQ(record_of_throwing<Contradiction>().reason, "because");
  EXPECT_EQ(record_of_throwing<OutOfSteps>().verdict, Verdict::hang);
  EXPECT_EQ(record_of_throwing<Unsupported>().verdict, Verdict::unsupported);
  EXPECT_EQ(record_of_throwing<std::logic_error>().verdict, Verdict::crash);
  EXPECT_THROW(record_of_throwing<InputError>(), InputError);
  EXPECT_EQ(record_of_run([](Harness&) { return std::unique_ptr<Output>(); }).verdict, Verdict::crash);
  EXPECT_EQ(record_of_run([](Harness&) -> std::unique_ptr<Output> { std::abort(); }).verdict, Verdict::crash);
  EXPECT_EQ(record_of_run([](Harness&) -> std::unique_ptr<Output> { std::_Exit(0); }).verdict,
            Verdict::crash);
}

TEST(Trial, ABrokenStructureIsInvalid) {
  const Record record = record_of_run([](Harness& harness) -> std::unique_ptr<Output> {
    harness.time_on_backend([] {
      auto mesh = build<HalfEdgeMesh>(3, {{0, 1, 2}});
      mesh.set_halfedge(Vertex(0), mesh.halfedge(Vertex(1)));
      return mesh;
    });
    std::abort();
  });
  EXPECT_EQ(record.verdict, Verdict::invalid);
  EXPECT_THAT(record.violations.at(0).witness, testing::EndsWith("does not leave v0"));
  EXPECT_TRUE(record.breaks_promise());
}

TEST(Trial, ItsIdIsPartOfTheStoredFormat) {
  const Trial trial = make_trial(workload_named("hull"), "quad-edge", "snap", {{"grid", "0.5"}});
  EXPECT_EQ(trial_id(trial, identity_of(parse_source("gen:ball,size=10", 3), "")), "88af0fdf05e8c8c1");
}

TEST(Trial, ItsRecordSurvivesStorage) {
  for (const char* kernel : {"float64", "snap"}) {
    const Record record = run_trial(make_trial(workload_named("delaunay"), "half-edge", kernel, {}),
                                    load(parse_source("gen:cocircular,size=60", 2)), {});
    EXPECT_TRUE(record.rounding || !record.violations.empty());
    EXPECT_EQ(record_from_json(Json::parse(json_line(to_json(record)))), record);
  }
}

TEST(Trial, APictureShowsRaysAndNotTheirDirectionsAsPlaces) {
  Trial trial = make_trial(workload_named("raycast"), "half-edge", "adaptive", {});
  trial.second = std::make_shared<Geometry>(Geometry{.points = {{0, 0, 5}, {0, 0, -7}}, .lines = {{0, 1}}});
  const Record record = run_trial(trial, load(parse_source("gen:globe,size=20", 3)), {}, {.picture = true});
  const Picture picture = picture_from_json(record.picture).value();
  EXPECT_THAT(picture.companion.points, testing::IsEmpty());
  ASSERT_EQ(picture.output.lines.size(), 1);
  EXPECT_EQ(picture.output.points[picture.output.lines[0][1]], (Point3{0, 0, -2}));
}

TEST(Trial, AFailureKeepsItsWitnessAsItWasJudged) {
  const LoadedInput input = load(parse_source("gen:cocircular,size=6000", 2));
  const auto record_under = [&](const char* kernel) {
    return run_trial(make_trial(workload_named("delaunay"), "half-edge", kernel, {}), input, {});
  };
  EXPECT_TRUE(record_under("adaptive").picture.is_null());
  const Record record = record_under("float32");
  const std::optional<Picture> picture = picture_from_json(record.picture);
  ASSERT_TRUE(picture) << name_of(record.verdict) << record.reason;
  EXPECT_LT(json_line(record.picture).size(), 8000U);
  EXPECT_FALSE(picture->output.faces.empty());
  for (const Index index : drawn_violation(record.violations)->points) {
    EXPECT_EQ(picture->input.points.at(picture->position_of(index).value())[0],
              static_cast<float>(input.geometry.points[index][0]));
  }
}

/// Under every kernel that makes a promise, all backends are valid and give one digest.
void expect_promises_kept(const Workload& chosen, const LoadedInput& input) {
  for (const KernelEntry& kernel : kernels()) {
    if (kernel.promise == Promise::none) continue;
    std::string digest;
    for (const BackendEntry& backend : backends()) {
      const Trial trial = make_trial(chosen, backend.name, kernel.name, {});
      const TrialRun result = run_and_check(trial, input.geometry);
      SCOPED_TRACE(command_for("solve", trial, input.source));
      ASSERT_EQ(name_of(result.judgement.verdict), "valid");
      if (digest.empty()) digest = result.output->digest();
      EXPECT_EQ(result.output->digest(), digest);
    }
  }
}

TEST(Trial, PromisesHoldOnEveryFamily) {
  for (const Generator& generator : generators()) {
    for (const int dimension : {2, 3}) {
      const LoadedInput input =
          load(source_of(parse_family(generator.name, {.size = 80, .dimension = dimension})));
      expect_promises_kept(workload_named("hull"), input);
      expect_promises_kept(workload_named("delaunay"), input);
      if (generator.name == "open-mesh") expect_promises_kept(workload_named("traverse"), input);
    }
  }
}

TEST(Trial, ReadsADemoModelFromItsArchive) {
  if (!has_demo_models()) GTEST_SKIP() << "libcgal-demo is not installed";
  EXPECT_EQ(load(parse_source("demo:meshes/tetrahedron.off", 3)).geometry.faces.size(), 4);
  EXPECT_THROW(load(parse_source("demo:meshes/unicorn.off", 3)), InputError);
}

void expect_public_cases(const char* folder, const char* name, const char* figure, const char* expected) {
  for (const test::PublicCase& known : test::public_cases(folder)) {
    const LoadedInput input = load(parse_source(known.path, 3));
    for (const BackendEntry& backend : backends()) {
      const Record record =
          run_trial(make_trial(workload_named(name), backend.name, "adaptive", {}), input, {});
      EXPECT_EQ(record.verdict, Verdict::valid) << record.replay;
      EXPECT_EQ(record.result.value(figure, -1), known.expected.at(expected)) << record.replay;
    }
  }
}

TEST(Trial, DivideAndConquerHasTheIncrementalDigest) {
  std::vector<std::string> inputs{"gen:grid,size=100", "gen:cocircular,size=60"};
  for (const char* folder : {"delaunay", "kettner", "hull", "degenerate"}) {
    for (const test::PublicCase& known : test::public_cases(folder)) inputs.push_back(known.path);
  }
  for (const std::string& name : inputs) {
    const LoadedInput input = load(parse_source(name, 2));
    const auto solve = [&](std::string_view backend, const Settings& settings) {
      return run_trial(make_trial(workload_named("delaunay"), backend, "adaptive", settings), input, {});
    };
    const Record incremental = solve("half-edge", {});
    for (const BackendEntry& backend : backends()) {
      const Record divided = solve(backend.name, {{"algorithm", "divide-and-conquer"}});
      const bool holds_triangles = backend.name == "directed-edge" || backend.name == "packed-edge";
      EXPECT_EQ(divided.verdict, holds_triangles ? Verdict::unsupported : Verdict::valid) << divided.replay;
      EXPECT_EQ(divided.digest, holds_triangles ? "" : incremental.digest) << divided.replay;
    }
  }
}

TEST(Trial, SaysWhereTheBackendOnlyStoresTheResult) {
  const auto only_stores = [](const char* workload, const std::string& family,
                              const Settings& settings = {}) {
    const Trial trial = make_trial(workload_named(workload), "half-edge", "adaptive", settings);
    return run_trial(trial, load(parse_source("gen:" + family + ",size=30", 3)), {}).backend_only_stores;
  };
  EXPECT_TRUE(only_stores("hull", "ball,dimension=2"));
  EXPECT_FALSE(only_stores("hull", "ball"));
  EXPECT_TRUE(only_stores("triangulate", "comb", {{"method", "ears"}}));
  EXPECT_FALSE(only_stores("triangulate", "comb"));
  EXPECT_TRUE(only_stores("raycast", "globe"));
  EXPECT_TRUE(only_stores("arrange", "streets"));
}

TEST(Trial, PublicCasesGetTheirRightAnswers) {
  if (test::public_cases("hull").empty()) GTEST_SKIP() << "EDGECASE_DATA is not set";
  expect_public_cases("hull", "hull", "vertices", "extreme");
  expect_public_cases("kettner", "hull", "vertices", "extreme");
  expect_public_cases("degenerate", "hull", "dimension", "dimension");
  expect_public_cases("delaunay", "delaunay", "faces", "triangles");
  expect_public_cases("delaunay", "delaunay", "vertices", "distinct");
}

}  // namespace
}  // namespace edgecase
