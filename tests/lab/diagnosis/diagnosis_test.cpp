#include <algorithm>
#include <set>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>
#include <rapidcheck/gtest.h>

#include "edgecase/lab/diagnosis/explain.hpp"
#include "edgecase/lab/diagnosis/fuzzer.hpp"
#include "edgecase/lab/diagnosis/minimal_subset.hpp"
#include "edgecase/lab/diagnosis/sign_meaning.hpp"
#include "edgecase/lab/diagnosis/traced_run.hpp"
#include "edgecase/lab/model/names.hpp"
#include "edgecase/lab/model/steps.hpp"
#include "edgecase/predicates/exact.hpp"
#include "lab/named.hpp"

namespace edgecase {
namespace {

Trial float_trial(std::string_view workload) {
  return make_trial(entry_named(workloads(), workload, "workload"), "half-edge", "float64", {});
}

Subset all_but(std::size_t left_out, std::size_t size) {
  Subset subset;
  for (std::size_t i = 0; i < size; ++i) {
    if (i != left_out) subset.push_back(i);
  }
  return subset;
}

void expect_minimal(const Trial& trial, const Failure& failure) {
  EXPECT_NE(probe(trial, failure.input).find(failure.finding.kind), nullptr);
  for (const Element element : elements_of(*trial.workload)) {
    const std::size_t count = count_of(element, failure.input);
    for (std::size_t i = 0; i < count && count > 1; ++i) {
      const ProbeResult smaller = probe(trial, keeping(element, failure.input, all_but(i, count)));
      const Finding* kept = smaller.find(failure.finding.kind);
      // The same invariant, broken only by rounding, is another failure than a wrong answer.
      EXPECT_TRUE(kept == nullptr || kept->grade != failure.finding.grade)
          << failure.finding.kind << " stays without element " << i;
    }
  }
}

/// Runs the trial again with the culprits corrected: all of them, and then all but each one.
void expect_proven(const Trial& trial, const Geometry& input) {
  const Explanation explanation = explain(trial, input, {});
  ASSERT_FALSE(explanation.culprits.empty());
  EXPECT_EQ(explanation.judgement.verdict, run_and_check(trial, input).judgement.verdict);
  EXPECT_EQ(explanation.when_corrected.verdict, Verdict::valid);
  const std::size_t count = explanation.culprits.size();
  for (std::size_t left_out = 0; left_out <= count; ++left_out) {
    std::set<std::vector<double>> corrected;
    for (const std::size_t i : all_but(left_out, count)) {
      const Culprit& culprit = explanation.culprits[i];
      EXPECT_NE(culprit.got, culprit.exact);
      std::vector<double> arguments;
      for (const auto& point : culprit.points) arguments.insert(arguments.end(), point.begin(), point.end());
      corrected.insert(arguments);
    }
    const TracedRun run =
        traced_run(trial, input, {}, [&](const Query& query) { return corrected.contains(query.arguments); });
    EXPECT_EQ(run.judgement.verdict == Verdict::valid, left_out == count);
  }
}

RC_GTEST_PROP(MinimalSubset, LeavesNothingToRemoveEvenWhenSufficingIsNotMonotone, (std::uint64_t salt)) {
  const auto size = *rc::gen::inRange<std::size_t>(0, 40);
  const auto suffices = [&](const Subset& subset) {
    std::uint64_t hash = salt;
    for (const std::size_t element : subset) hash = (hash ^ element) * 0x9e3779b97f4a7c15 + 1;
    return subset.size() == size || (hash >> 40) % 3 == 0;
  };
  const Subset found = minimal_subset(size, suffices);
  RC_ASSERT(suffices(found));
  for (const std::size_t element : found) {
    Subset smaller = found;
    std::erase(smaller, element);
    RC_ASSERT(!suffices(smaller));
  }
}

TEST(MinimalSubset, FindsAFewAmongManyInLogarithmicTrials) {
  const Subset needed = {5, 40'000, 99'999};
  std::size_t trials = 0;
  EXPECT_EQ(
      minimal_subset(100'000,
                     [&](const Subset& subset) { return ++trials, std::ranges::includes(subset, needed); }),
      needed);
  EXPECT_LT(trials, 150);
}

RC_GTEST_PROP(Steps, SurviveTheirSettings, (const std::set<std::uint8_t>& chosen)) {
  const std::vector<std::uint64_t> steps(chosen.begin(), chosen.end());
  Settings settings = {{"skip", "1-3"}};
  set_steps(settings, steps);
  RC_ASSERT(steps_of(settings) == steps);
}

TEST(Fuzz, ShrinksAndExplainsEveryKindOfFloatFailure) {
  for (const char* workload : {"hull", "delaunay"}) {
    const Trial trial = float_trial(workload);
    const FuzzResult result = fuzz(trial, {.cases = 200, .jobs = 2});
    ASSERT_FALSE(result.failures.empty());
    for (const auto& [kind, failure] : result.failures) {
      SCOPED_TRACE(kind);
      expect_minimal(trial, failure.example);
      expect_proven(trial, failure.example.input.geometry);
    }
  }
}

TEST(Fuzz, DependsOnTheSeedAndNotOnTheJobs) {
  const auto outcome = [](std::uint64_t seed, std::size_t jobs) {
    std::vector<std::pair<std::uint64_t, Input>> found;
    for (const auto& [kind, failure] :
         fuzz(float_trial("delaunay"), {.seed = seed, .cases = 150, .jobs = jobs}).failures) {
      found.emplace_back(failure.cases, failure.example.input);
    }
    return found;
  };
  const auto first = outcome(5, 1);
  EXPECT_TRUE(first == outcome(5, 3));
  EXPECT_FALSE(first == outcome(6, 1));
}

TEST(Explain, PicksTheCulpritsOutOfManyHarmlessWrongSigns) {
  const Geometry input = load(parse_source("gen:cocircular,size=60", 2)).geometry;
  const Explanation explanation = explain(float_trial("delaunay"), input, {});
  EXPECT_LT(explanation.culprits.size(), explanation.wrong_calls);
  expect_proven(float_trial("delaunay"), input);
  EXPECT_FALSE(explain(float_trial("delaunay"), input, {.most_runs = 3}).is_minimal);
}

TEST(Explain, BlamesNoSignForAFaultThatExactSignsDoNotCure) {
  const Trial trial =
      with_algorithm(float_trial("delaunay"), [](Harness& harness) -> std::unique_ptr<Output> {
        run_soundly("delaunay", harness);
        std::abort();
      });
  const Explanation explanation =
      explain(trial, load(parse_source("gen:cocircular,size=60", 2)).geometry, {});
  EXPECT_GT(explanation.wrong_calls, 0);
  EXPECT_TRUE(explanation.culprits.empty());
  EXPECT_EQ(explanation.when_corrected.verdict, Verdict::crash);
}

// A workload that the lab has never seen: on which side of each segment does each other one start?

template <Kernel K>
std::vector<Sign> sides_of(const Geometry& input, const K& kernel) {
  const auto at = [&](Index point) { return Point2{input.points[point][0], input.points[point][1]}; };
  std::vector<Sign> sides;
  for (const auto line : input.lines) {
    for (const auto other : input.lines)
      sides.push_back(kernel.orient2d(at(line[0]), at(line[1]), at(other[0])));
  }
  return sides;
}

class Sides : public Output {
 public:
  explicit Sides(std::vector<Sign> sides) : sides_(std::move(sides)) {}
  Violations check(const InputView& input, Promise /*promise*/) const override {
    return sides_ == sides_of(input.geometry, Exact())
               ? Violations()
               : Violations{{"sides", "a side is wrong", 1, "count", 1, {}}};
  }
  std::string digest() const override { return Json(sides_).dump(); }
  Json figures() const override { return Json::object(); }
  Geometry geometry(const Geometry& input) const override { return input; }

 private:
  std::vector<Sign> sides_;
};

TEST(NewWorkload, IsFuzzedShrunkAndExplainedThroughItsEntryAlone) {
  const auto run = [](Harness& harness) {
    return std::make_unique<Sides>(sides_of(harness.input.geometry, harness.kernel()));
  };
  const Workload workload{
      .name = "sides", .summary = "", .input = InputKind::segments, .algorithms = {{"half-edge", run}}};
  const Trial trial = make_trial(workload, "half-edge", "float64", {});
  const Failure example = fuzz(trial, {.cases = 200}).failures.at("sides").example;
  EXPECT_LE(example.input.geometry.lines.size(), 2);
  expect_minimal(trial, example);
  expect_proven(trial, example.input.geometry);
  EXPECT_TRUE(fuzz(make_trial(workload, "half-edge", "adaptive", {}), {.cases = 200}).failures.empty());
}

TEST(Explain, SaysWhatASignMeansWhicheverWayTheCircleTurns) {
  const std::vector<std::string> names{"a", "b", "c", "d"};
  const auto said = [&](const Predicate& predicate, const std::vector<double>& x) {
    return meaning_of(predicate, x, names, predicate.exact_sign(x));
  };
  EXPECT_EQ(said(predicate_of<Incircle>, {0, 0, 4, 0, 0, 4, 1, 1}), "d is inside the circle through a, b, c");
  EXPECT_EQ(said(predicate_of<Incircle>, {4, 0, 0, 0, 0, 4, 1, 1}), "d is inside the circle through a, b, c");
  EXPECT_EQ(said(predicate_of<Incircle>, {4, 0, 0, 0, 0, 4, 4, 4}), "d is on the circle through a, b, c");
  EXPECT_EQ(said(predicate_of<Orient2d>, {0, 0, 1, 0, 0, 1}), "c is to the left of the line from a to b");
  EXPECT_THAT(said(predicate_of<Orient3d>, {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1}),
              testing::StartsWith("d is above"));
}

TEST(Explain, NamesTheNewPointsOfACutThatMustStayExact) {
  // The plane cuts the three edges at the tip within an ulp of it, and the crossings round to few places.
  const Geometry spike{.points = {{1, 1, 0}, {1 + 0x1p-52, 1, 1}, {1, 1 + 0x1p-52, 1}, {1, 1, 1}},
                       .faces = {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}}};
  const Trial trial = make_trial(workload_named("cut"), "half-edge", "adaptive",
                                 {{"construct", "nearest"}, {"plane", "0,0,1,-0.25"}});
  const Explanation explanation = explain(trial, spike, {});
  EXPECT_TRUE(is_failure(explanation.when_corrected.verdict));
  EXPECT_EQ(explanation.when_implicit, Verdict::valid);
  ASSERT_EQ(explanation.needed_implicit, 2);
  for (const BlamedPoint& point : explanation.blamed) {
    EXPECT_THAT(point.rounded_place, testing::ElementsAre(1, 1, 0.25));
    EXPECT_THAT(point.true_place, testing::Contains("1.000000000000000055511151"));
    EXPECT_EQ(point.displacement, 0x1p-54);
    EXPECT_THAT(point.effect, testing::HasSubstr("falls on"));
  }
}

}  // namespace
}  // namespace edgecase
