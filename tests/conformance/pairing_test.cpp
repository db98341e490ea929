// Whatever is under test, paired with the rest of the laboratory and put to the fuzzer.

#include <algorithm>

#include <gtest/gtest.h>

#include "conformance/under_test.hpp"
#include "edgecase/lab/diagnosis/fuzzer.hpp"
#include "edgecase/lab/diagnosis/generate.hpp"
#include "edgecase/lab/model/names.hpp"
#include "edgecase/lab/trial/run.hpp"

namespace edgecase::test {
namespace {

/// Shared among the pairings of one workload.
constexpr std::uint64_t cases_a_workload = 240;

/// Each backend under test with exact signs, and each kernel under test that makes a promise. The fuzzer
/// compares every case on all backends, so a workload under test needs only one.
std::vector<Trial> pairings_of(const Workload& workload) {
  const Plugins tested = under_test();
  const bool is_tested = entry_if_named(tested.workloads, workload.name) != nullptr;
  std::vector<Trial> trials;
  for (const PluginBackend& backend : tested.backends) {
    if (workload.algorithms.front().name != no_backend)
      trials.push_back(make_trial(workload, backend.entry.name, default_kernel, {}));
  }
  for (const KernelEntry& kernel : kernels()) {
    if (kernel.promise != Promise::none && workload.uses_kernel &&
        (is_tested || entry_if_named(tested.kernels, kernel.name) != nullptr))
      trials.push_back(make_trial(workload, default_backend, kernel.name, {}));
  }
  if (is_tested && trials.empty())
    trials.push_back(make_trial(workload, default_backend, default_kernel, {}));
  return trials;
}

std::vector<std::string> paired_workloads() {
  std::vector<std::string> names;
  for (const Workload& workload : workloads()) {
    if (!pairings_of(workload).empty()) names.emplace_back(workload.name);
  }
  return names;
}

class EachPairing : public testing::TestWithParam<std::string> {};

TEST_P(EachPairing, IsValidAndAgreesWithTheOtherBackends) {
  const std::vector<Trial> trials = pairings_of(entry_named(workloads(), GetParam(), "workload"));
  std::uint64_t seed = 0, judged = 0;
  std::string unjudged_because;
  for (const Trial& trial : trials) {
    const std::uint64_t cases = cases_a_workload / trials.size() + 1;
    const FuzzResult result = fuzz(trial, {.seed = ++seed, .cases = cases, .limits = {.seconds = 60}});
    judged += result.cases - result.unjudged;
    unjudged_because = result.unjudged_because;
    for (const auto& [kind, failure] : result.failures) {
      ADD_FAILURE() << kind << ": " << failure.example.finding.witness
                    << "\nTo keep its input, give your command:  fuzz " << trial.workload->name
                    << " --backend " << trial.backend_name() << " --kernel " << trial.kernel_name()
                    << " --seed " << seed << " --cases " << cases << " --out found";
    }
  }
  const Plugins tested = under_test();
  const bool must_run = entry_if_named(tested.workloads, GetParam()) != nullptr;
  if (judged == 0 && !must_run) GTEST_SKIP() << unjudged_because;
  EXPECT_GT(judged, 0U) << unjudged_because;
}

INSTANTIATE_TEST_SUITE_P(Workloads, EachPairing, testing::ValuesIn(paired_workloads()),
                         [](const auto& named) { return test_name(named.param); });
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(EachPairing);

/// The output without its last face, or else its last line, or else its last point.
Geometry damaged(Geometry output) {
  IndexLists& lists = output.faces.empty() ? output.lines : output.faces;
  if (lists.empty() && !output.points.empty()) output.points.pop_back();
  IndexLists fewer;
  for (std::size_t i = 0; i + 1 < lists.size(); ++i) fewer.add(lists[i]);
  lists = std::move(fewer);
  return output;
}

std::vector<std::string> checked_workloads() {
  std::vector<std::string> names;
  for (const Workload& workload : under_test().workloads) {
    if (workload.check != nullptr && workload.checks_geometry) names.emplace_back(workload.name);
  }
  return names;
}

class EachCheck : public testing::TestWithParam<std::string> {};

TEST_P(EachCheck, PassesARightOutputAndFailsADamagedOne) {
  Trial trial =
      make_trial(entry_named(workloads(), GetParam(), "workload"), default_backend, default_kernel, {});
  const Input easy = trivial_input(trial, std::nullopt);
  trial = trial_for(trial, easy);
  const TrialRun run = run_and_check(trial, easy.geometry);
  ASSERT_EQ(name_of(run.judgement.verdict), "valid") << run.judgement.reason;
  // Only the harness's examination of a mesh notes its memory, so this shows that its invariants were
  // checked.
  EXPECT_TRUE(run.measured.connectivity_bytes || trial.backend_name() == no_backend)
      << "use Harness::time_on_backend";
  const Geometry output = run.output->geometry(easy.geometry);
  EXPECT_EQ(trial.workload->check(run.seen.view(), {output}), Violations());
  EXPECT_NE(trial.workload->check(run.seen.view(), {damaged(output)}), Violations());
}

INSTANTIATE_TEST_SUITE_P(Workloads, EachCheck, testing::ValuesIn(checked_workloads()),
                         [](const auto& named) { return test_name(named.param); });
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(EachCheck);

}  // namespace
}  // namespace edgecase::test
