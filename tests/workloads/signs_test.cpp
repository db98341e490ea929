#include <gmock/gmock.h>

#include "edgecase/lab/model/names.hpp"
#include "edgecase/lab/trial/isolated_trial.hpp"
#include "edgecase/records/sign_survey.hpp"

namespace edgecase {
namespace {

Record run(const std::string& family, std::string_view kernel, const Settings& settings = {}) {
  const Trial trial =
      make_trial(entry_named(workloads(), "signs", "workload"), default_backend, kernel, settings);
  return run_trial(trial, load(parse_source("gen:" + family, 2)), {});
}

SignSurvey survey_of(const Record& record) { return sign_survey_from_json(record.result).value(); }

TEST(Signs, Float64HasTheKnownCountsOnKettnersMaps) {
  struct Known {
    std::string family;
    std::uint64_t from_last, from_first;
  };
  for (const auto& [family, from_last, from_first] :
       {Known{"kettner-1", 11'492, 11'972}, {"kettner-2", 9'475, 19'776}, {"kettner-3", 5'274, 10'338}}) {
    const Record record = run(family + ",size=65538", "float64");
    EXPECT_EQ(record.backend, no_backend);
    EXPECT_EQ(record.violations.at(0).count, from_last);
    const SignSurvey survey = survey_of(record);
    EXPECT_EQ(survey.counts.wrong(), from_last);
    EXPECT_EQ(survey.map.value().width, 256U);
    EXPECT_EQ(survey_of(run(family + ",size=65538", "float64", {{"pivot", "first"}})).counts.wrong(),
              from_first);
  }
}

TEST(Signs, PromisesHoldForAllFourPredicates) {
  for (const KernelEntry& kernel : kernels()) {
    if (kernel.promise == Promise::none) continue;
    for (const std::string dimension : {"2", "3"}) {
      for (const std::string against : {"plane", "sphere"}) {
        const Record record =
            run(std::string("near-").append(against).append(",size=300,dimension=").append(dimension),
                kernel.name, {{"against", against}});
        EXPECT_EQ(record.verdict, Verdict::valid) << record.replay;
        EXPECT_GE(survey_of(record).by_distance.size(), 15U) << record.replay;
      }
    }
  }
}

TEST(Signs, SnappingIsValidButItsMapShowsWhatItChanged) {
  const Record record = run("kettner-1,size=258", "snap");
  EXPECT_EQ(record.verdict, Verdict::valid);
  const SignSurvey survey = survey_of(record);
  // The grid falls on one point of the line, which only its diagonal was on.
  EXPECT_THAT(survey.map.value().got, testing::Each(0));
  EXPECT_EQ(survey.counts, (SignCounts{.queries = 256, .changed_by_rounding = 240}));
}

TEST(Signs, AToleranceTradesOppositeSignsForFalseZeros) {
  const std::string family = "near-plane,size=5000,dimension=3";
  const SignCounts plain = survey_of(run(family, "float64")).counts;
  const SignCounts tolerant = survey_of(run(family, "epsilon", {{"epsilon", "1e-12"}})).counts;
  EXPECT_GT(plain.opposite, 0U);
  EXPECT_EQ(tolerant.opposite, 0U);
  EXPECT_GT(tolerant.false_zero, plain.wrong());
}

TEST(Signs, TooFewPointsAreUnsupported) {
  EXPECT_EQ(run("ball,size=2", "adaptive").verdict, Verdict::unsupported);
}

}  // namespace
}  // namespace edgecase
