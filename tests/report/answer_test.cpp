#include <random>

#include <gmock/gmock.h>

#include "edgecase/report/conclusions/advice.hpp"
#include "edgecase/report/report.hpp"
#include "report/studies.hpp"

namespace edgecase::reporting {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

std::string advised(const Records& records, const std::vector<Json>& manifests = {}) {
  return joined(conclusions(records, manifests), "\n");
}

/// Adds a copy of each record whose `field` is `from`, with `to` in its place.
void add_copies(Records& records, std::string Record::*field, const std::string& from,
                const std::string& to) {
  for (const Record& record : Records(records)) {
    if (record.*field == from) records.emplace_back(record).*field = to;
  }
}

void slow_down(Records& records, std::string Record::*field, const std::string& name, double factor) {
  for (Record& record : records) *record.seconds *= record.*field == name ? factor : 1;
}

TEST(Answer, NamesTheFastestBackendAndTheExactKernelWithItsPrice) {
  Records records = full_study(6);
  slow_down(records, &Record::backend, "left", 1.5);
  slow_down(records, &Record::kernel, "sure", 3);
  for (Record& r : records) {
    if (r.kernel == "rough" && r.seed == 0U) fail(r);
  }
  EXPECT_THAT(advised(records),
              AllOf(HasSubstr("Backend: right. It is fastest in delaunay."),
                    HasSubstr("Arithmetic: sure. It is exact, and kept its promise on 6 inputs."),
                    HasSubstr("Against rough, sure takes 3.00× the time in delaunay."),
                    HasSubstr("rough failed on 1 of 6 inputs.")));
  EXPECT_THAT(report_html(records, {}), HasSubstr("<span>Backend:</span> right</h3>"));
}

TEST(Answer, SaysWhatIsEqualWithinTenPercent) {
  Records records = full_study(6);
  add_copies(records, &Record::kernel, "sure", "certain");
  slow_down(records, &Record::backend, "left", 1.05);
  EXPECT_THAT(advised(records), AllOf(HasSubstr("Backend: left or right: equal within 10%."),
                                      HasSubstr("Arithmetic: certain or sure: equal within 10%."),
                                      HasSubstr("1.00× the time in delaunay (equal within 10%)")));
  slow_down(records, &Record::kernel, "certain", 2);
  EXPECT_THAT(advised(records), HasSubstr("Arithmetic: sure. "));
}

TEST(Answer, BreaksATieInTimeByTheInputsAnsweredAndThenByMemory) {
  Records records = full_study(6);
  for (Record& r : records) r.connectivity_bytes = r.backend == "right" ? 500 : 1000;
  EXPECT_THAT(advised(records), HasSubstr("Backend: right. It is fastest, or equal to the fastest within "
                                          "10%, in delaunay. Memory decides: left takes 2.00× as much."));
  for (Record& r : records) {
    if (r.backend == "right" && r.seed == 0U) r.verdict = Verdict::unsupported;
  }
  EXPECT_THAT(advised(records),
              AllOf(HasSubstr("Backend: left. "), HasSubstr("right gave no answer on more inputs.")));
}

TEST(Answer, DependsOnTheWorkloadWhenEachWinsOne) {
  Records records = full_study(6);
  add_copies(records, &Record::workload, "delaunay", "mine");
  for (Record& r : records) {
    if (r.workload == "mine" && r.backend == "left") r.seconds = 0.04;
    if (r.workload == "delaunay" && r.backend == "right") r.seconds = 0.02;
  }
  EXPECT_THAT(
      advised(records),
      HasSubstr("Backend: it depends on the workload. The fastest is left in delaunay; right in mine. If one "
                "must serve for all, right takes at most 2.00× the time of the fastest."));
  const Analysis analysis = analyse(records, {});
  EXPECT_THAT(analysis.answers.at(0).backend.chosen, testing::ElementsAre("left"));
  EXPECT_THAT(analysis.answers.at(1).backend.chosen, testing::ElementsAre("right"));
}

TEST(Answer, DoesNotChooseABackendThatRanInFewOfTheWorkloads) {
  Records records = full_study(6);
  for (const char* workload : {"second", "third"})
    add_copies(records, &Record::workload, "delaunay", workload);
  add_copies(records, &Record::backend, "left", "narrow");
  std::erase_if(records, [](const Record& r) { return r.backend == "narrow" && r.workload != "third"; });
  for (Record& r : records) r.connectivity_bytes = r.backend == "narrow" ? 1 : 1000;
  EXPECT_THAT(advised(records), HasSubstr("Backend: left or right: equal within 10%."));
}

TEST(Answer, SaysWhenTheDataCannotSay) {
  Records few = full_study(4);
  slow_down(few, &Record::backend, "left", 9);
  EXPECT_THAT(advised(few),
              AllOf(HasSubstr("Backend: the data cannot say."), HasSubstr("no workload had 5 inputs")));
  const std::vector<Json> machines = {{{"machine", {{"cpu", "one"}}}}, {{"machine", {{"cpu", "other"}}}}};
  EXPECT_THAT(advised(full_study(6), machines),
              AllOf(HasSubstr("cannot be ranked by time: the runs were made on different machines"),
                    Not(HasSubstr("Against rough"))));
  Records inexact = full_study(6);
  std::erase_if(inexact, [](const Record& r) { return r.kernel == "sure"; });
  EXPECT_THAT(advised(inexact), AllOf(HasSubstr("Arithmetic: the data cannot say."),
                                      HasSubstr("rough failed on none of 6 inputs, which is no promise.")));
}

TEST(Answer, RulesOutAKernelThatBrokeItsPromiseHoweverFast) {
  Records records = full_study(6);
  add_copies(records, &Record::kernel, "sure", "hasty");
  slow_down(records, &Record::kernel, "hasty", 0.2);
  EXPECT_THAT(advised(records), HasSubstr("Arithmetic: hasty. "));
  Records miscounted = records;
  for (Record& r : records) {
    if (r.kernel == "hasty" && r.seed == 0U) fail(r);
  }
  EXPECT_THAT(advised(records), AllOf(testing::StartsWith("hasty BROKE ITS PROMISE"),
                                      HasSubstr("Arithmetic: sure. "), HasSubstr("rules out hasty."),
                                      HasSubstr("Backend: left or right"), Not(HasSubstr("No promise"))));
  miscounted.back().counters = Counters{{"incircle", {.calls = 9, .stages = {}, .wrong = 1}}};
  EXPECT_THAT(advised(miscounted),
              AllOf(testing::StartsWith("hasty promises exact signs, and gave a WRONG SIGN"),
                    HasSubstr("Arithmetic: sure. ")));
}

TEST(Answer, BlamesTheBackendWhereOthersAreValidAndRanksTheRest) {
  Records records = full_study(6);
  add_copies(records, &Record::backend, "left", "hasty");
  slow_down(records, &Record::backend, "hasty", 0.2);
  for (Record& r : records) {
    if (r.backend == "hasty" && r.seed == 0U) fail(r);
  }
  EXPECT_THAT(advised(records),
              AllOf(HasSubstr("The backend hasty is at fault on 1 input"),
                    HasSubstr("Backend: left or right: equal within 10%."), HasSubstr("Arithmetic: sure. "),
                    HasSubstr("rough failed on none of 6 inputs")));
}

TEST(Answer, PoolsNoSettingsAndNoTransforms) {
  Records records = full_study(6);
  for (const bool is_setting : {true, false}) {
    for (Record record : full_study(is_setting ? 8 : 7)) {
      (is_setting ? record.settings["order"] : record.transform) = is_setting ? "fifo" : "rotate";
      if (record.kernel == "rough" && record.seed < 2U) fail(record);
      records.push_back(record);
    }
  }
  EXPECT_THAT(advised(records),
              AllOf(HasSubstr("rough failed on none of 6 inputs"), HasSubstr("counted apart")));
  EXPECT_THAT(findings_text(records),
              HasSubstr("rough failed on 2 of 7 inputs in delaunay after rotate, 2 of 8 inputs in delaunay "
                        "order=fifo and 0 of 6 inputs in delaunay."));
  records.erase(records.begin(), records.begin() + 24);
  EXPECT_THAT(advised(records), HasSubstr("rough failed on 2 of 8 inputs in delaunay order=fifo."));
}

TEST(Answer, QuotesNoOneValueOfASweep) {
  Records records;
  for (const char* slack : {"1", "2", "3"}) {
    for (Record record : full_study(4)) {
      record.settings["slack"] = slack;
      if (record.kernel == "rough" && slack[0] == '3') fail(record);
      records.push_back(record);
    }
  }
  EXPECT_THAT(advised(records), AllOf(HasSubstr("The failures of rough are given value by value"),
                                      Not(HasSubstr("rough failed"))));
}

TEST(Answer, SaysWhichKernelsHaveTheHelpOfSimd) {
  const auto said = [](auto uses_simd) {
    const Analysis analysis = analyse(full_study(6), {}, {{"delaunay", {.uses_simd = uses_simd}}});
    return kernel_advice(analysis.answer).reasons.at(0);
  };
  using Map = std::map<std::string, std::string>;
  EXPECT_THAT(
      said([](std::string_view kernel, const Map&) { return kernel == "sure"; }),
      HasSubstr("In delaunay, sure decides several signs at once, with SIMD, and rough one at a time."));
  EXPECT_THAT(said([](std::string_view, const Map&) { return true; }), Not(HasSubstr("SIMD")));
}

TEST(Answer, DoesNotCallANoisyDifferenceEqual) {
  Records records = full_study(6);
  for (Record& r : records) *r.seconds *= r.backend == "left" ? 1 : r.input == "even" ? 20 : 0.25;
  EXPECT_THAT(advised(records),
              AllOf(HasSubstr("Backend: too noisy to say."), HasSubstr("right takes 2.24× (0.18–27.8)")));
  for (Record& r : records) r.connectivity_bytes = r.backend == "right" ? 500 : 1000;
  EXPECT_THAT(advised(records), HasSubstr("Backend: too noisy to say."));
  for (Record& r : records) r.connectivity_bytes = 1000;
  slow_down(records, &Record::backend, "left", 2);
  EXPECT_THAT(advised(records), HasSubstr("Backend: left or right: too noisy to say."));
}

TEST(Answer, IsTheSameInEveryRunOfBackendsThatAreClose) {
  std::mt19937 engine(1);
  std::size_t runs_led_by_left = 0;
  for (int run = 0; run < 50; ++run) {
    Records records = full_study(6);
    for (Record& r : records) {
      // "right" is smaller and truly 8% slower, and each time is off by up to 25%.
      const double noise = std::pow(1.25, static_cast<double>(engine()) / 0x1p31 - 1);
      r.seconds = 0.01 * noise * (r.backend == "right" ? 1.08 : 1);
      r.connectivity_bytes = r.backend == "right" ? 750 : 1000;
    }
    const Analysis analysis = analyse(records, {});
    EXPECT_THAT(analysis.answer.backend.chosen, testing::ElementsAre("right")) << run;
    if (analysis.studies[0].speed.standings[0].name == "left") ++runs_led_by_left;
  }
  EXPECT_THAT(runs_led_by_left, AllOf(testing::Gt(25U), testing::Lt(50U)));
}

TEST(Answer, PrefersTheMoreWidelyTestedOnlyWhereTimeDoesNotDecide) {
  Records records = full_study(6);
  add_copies(records, &Record::kernel, "sure", "certain");
  for (Record record : full_study(1)) {
    record.workload = "cut";
    records.push_back(record);
  }
  EXPECT_THAT(advised(records),
              AllOf(HasSubstr("Arithmetic: sure."),
                    HasSubstr("certain is not clearly over 10% slower, but ran in fewer workloads.")));
  slow_down(records, &Record::kernel, "sure", 1.15);
  EXPECT_THAT(advised(records), HasSubstr("Arithmetic: certain."));
}

TEST(Answer, NeverRecommendsAControlOrLetsOneBeatTheOthers) {
  Records records = full_study(6);
  add_copies(records, &Record::backend, "left", "probe");
  slow_down(records, &Record::backend, "probe", 0.5);
  slow_down(records, &Record::backend, "left", 2);
  EXPECT_THAT(advised(records), HasSubstr("Backend: probe."));
  EXPECT_THAT(
      joined(conclusions(analyse(SlimResults(records, {}, {}), {}, {"probe"})), "\n"),
      AllOf(HasSubstr("Backend: right. It is fastest"), HasSubstr("probe exists only to test a claim")));
}

TEST(Answer, RanksNoBackendThatOnlyStoresTheResult) {
  Records records = full_study(6);
  slow_down(records, &Record::backend, "left", 2);
  slow_down(records, &Record::kernel, "sure", 3);
  for (Record& r : records) r.backend_only_stores = true;
  EXPECT_THAT(
      advised(records),
      AllOf(
          HasSubstr("Backend: the data cannot say. In delaunay, the backend only stores the finished result"),
          HasSubstr("sure takes 3.00× the time")));
  EXPECT_THAT(report_html(records, {}),
              AllOf(Not(HasSubstr("time by backend")), Not(HasSubstr("memory by backend"))));
}

TEST(Answer, ComparesKernelsOnlyUnderOneDispatch) {
  Records records = full_study(6);
  add_copies(records, &Record::kernel, "sure", "plugged");
  slow_down(records, &Record::kernel, "plugged", 3);
  for (Record& r : records) r.kernel_inlined = r.kernel != "plugged";
  EXPECT_THAT(advised(records), HasSubstr("Arithmetic: plugged or sure: not compared like with like."));
  EXPECT_THAT(report_html(records, {}), Not(HasSubstr("3.00×")));

  for (Record record : Records(records)) {
    if (!std::exchange(record.kernel_inlined, false)) continue;
    record.seconds = record.kernel == "sure" ? 0.06 : 0.015;
    records.push_back(record);
  }
  EXPECT_THAT(advised(records), HasSubstr("Arithmetic: plugged."));
  EXPECT_THAT(
      findings_text(records),
      AllOf(HasSubstr("plugged takes 2.00× the time in delaunay with indirect calls"),
            HasSubstr("sure takes 1.00× the time in delaunay (equal within 10%: 1.00–1.00, 6 inputs) and "
                      "4.00× in delaunay with indirect calls")));
  EXPECT_DOUBLE_EQ(analyse(records, {}).studies[0].speed.standings[0].typical, 0.01);
}

TEST(Answer, ShowsABackendTheTimesOfTheDispatchThatRanOnIt) {
  Records records = full_study(6);
  for (Record& record : records) {
    if (record.kernel == "sure") record.seconds = 0.03;
  }
  // More kernels run indirectly, but only on "left".
  for (Record record : full_study(6)) {
    if (record.backend != "left") continue;
    record.kernel_inlined = false;
    records.push_back(record);
    if (record.kernel != "sure") continue;
    record.kernel = "other";
    records.push_back(record);
  }
  const std::string page = report_html(records, {});
  const std::string answer = page.substr(0, page.find("</table>", page.find("<th>promise</th>")));
  EXPECT_THAT(answer, HasSubstr(R"(data-except="right">delaunay†</th>)"));
  EXPECT_THAT(answer, HasSubstr(R"(data-only="right">delaunay</th>)"));
  EXPECT_THAT(answer, HasSubstr(R"(data-only="right">3.00×)"));
}

TEST(Answer, TellsWhatIsUnsupportedFromWhatHasNoTrial) {
  Records records = full_study(6);
  slow_down(records, &Record::backend, "left", 2);
  for (const char* workload : {"polygons", "unasked"})
    add_copies(records, &Record::workload, "delaunay", workload);
  std::erase_if(records, [](const Record& r) { return r.workload == "unasked" && r.backend == "right"; });
  for (Record& r : records) {
    if (r.workload != "polygons" || r.backend != "right") continue;
    r.verdict = Verdict::unsupported;
    r.reason = "it holds only triangles";
  }
  EXPECT_THAT(advised(records), AllOf(HasSubstr("right does not support polygons (it holds only triangles)."),
                                      HasSubstr("do not show whether right supports unasked."),
                                      Not(HasSubstr("that others solved"))));
}

TEST(Answer, StaysShortHoweverManyWorkloadsRan) {
  Records records = full_study(6);
  for (int w = 0; w < 30; ++w) add_copies(records, &Record::workload, "delaunay", "work" + std::to_string(w));
  for (Record& r : records) {
    if ((r.backend == "left") == (r.workload.back() % 2 == 0)) r.seconds = 0.02;
    if (r.kernel == "rough" && r.seed == 0U) fail(r);
  }
  EXPECT_LT(advised(records).size(), 1000U);
}

}  // namespace
}  // namespace edgecase::reporting
