#include "edgecase/report/statistics/league.hpp"

#include <algorithm>

#include <gmock/gmock.h>

#include "edgecase/records/results.hpp"
#include "edgecase/report/conclusions/league.hpp"
#include "edgecase/report/page/sections.hpp"
#include "edgecase/report/report.hpp"
#include "edgecase/report/tables/league_tables.hpp"
#include "edgecase/report/tables/summary.hpp"
#include "planted_results.hpp"
#include "studies.hpp"

namespace edgecase::reporting {
namespace league_test {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// An outside program on the inputs of full_study(), exact on each in `seconds`.
Records outsider(const std::string& name, std::uint64_t inputs, double seconds = 0.01) {
  Records records = full_study(inputs);
  std::erase_if(records, [](const Record& r) { return r.backend != "left" || r.kernel != "rough"; });
  for (Record& record : records) {
    record.contestant = record.backend = name;
    record.kernel = no_kernel;
    record.id = name + record.input_digest;
    record.replay = "replay " + record.id;
    record.graded = Graded();
    record.seconds = seconds;
  }
  return records;
}

void grade(Record& record, Grade given, double error) {
  fail(record);
  record.graded = Graded{given, {}, error};
}

Records together(const std::vector<Records>& parts) {
  Records all;
  for (const Records& part : parts) all.insert(all.end(), part.begin(), part.end());
  return all;
}

LeagueTable table_of(const Records& records, const std::vector<Example>& examples = {}) {
  return analyse(records, {}, {}, examples).league.tables.at(0);
}

LeagueRow row_of(const LeagueTable& table, const std::string& name) {
  return table.rows.at(
      static_cast<std::size_t>(std::ranges::find(table.rows, name, &LeagueRow::name) - table.rows.begin()));
}

std::vector<std::size_t> counts_of(const LeagueRow& row) {
  std::vector<std::size_t> counts(row.cells.size());
  std::ranges::transform(row.cells, counts.begin(), &LeagueCell::inputs);
  return counts;
}

/// 12 inputs: 3 exact (one by a convention), 2 rounding, 1 wrong, 1 gave up, 1 hung, 1 crashed, and 3
/// unjudged.
Records mixed_outsider() {
  Records records = outsider("mixed", 12);
  grade(records[2], Grade::exact, 0);
  grade(records[3], Grade::rounding, 1e-16);
  grade(records[4], Grade::rounding, 1e-14);
  grade(records[5], Grade::wrong, 0.25);
  const std::array verdicts = {Verdict::gave_up,     Verdict::hang,        Verdict::crash,
                               Verdict::unsupported, Verdict::unsupported, Verdict::over_limit};
  for (std::size_t i = 0; i < verdicts.size(); ++i) {
    records[6 + i].verdict = verdicts[i];
    records[6 + i].graded.reset();
  }
  return records;
}

TEST(League, CountsEachOutcomeAndLeavesTheUnjudgedOut) {
  const LeagueRow row = row_of(table_of(mixed_outsider()), "mixed");
  EXPECT_THAT(counts_of(row), ElementsAre(3, 2, 1, 1, 2));
  EXPECT_EQ(row.unsupported, 2);
  EXPECT_EQ(row.over_limit, 1);
  EXPECT_DOUBLE_EQ(row.failures().value(), 4.0 / 9);
  EXPECT_EQ(outcome_share_text(row, Outcome::exact), "33%");
  EXPECT_EQ(row.worst_error, 0.25);
}

TEST(League, OursIsARowForEachKernelWhoseInputsCountOnceByTheWorstBackend) {
  // The outsider ran on only four of our six inputs.
  Records records = together({full_study(6), outsider("able", 4)});
  grade(records[0], Grade::rounding, 1e-15);
  grade(records[2], Grade::wrong, 0.5);
  records[1].verdict = Verdict::unsupported;
  const LeagueTable table = table_of(records);
  ASSERT_EQ(table.rows.size(), 3);
  EXPECT_EQ(table.rows[0].name(), "able");
  EXPECT_EQ(table.rows[1].name(), "edgecase sure");
  EXPECT_THAT(counts_of(table.rows[1]), ElementsAre(4, 0, 0, 0, 0));
  EXPECT_THAT(counts_of(table.rows[2]), ElementsAre(3, 0, 1, 0, 0));
}

TEST(League, AnOutputOfOursThatDoublesCannotHoldIsNotExact) {
  Records records = together({full_study(2), outsider("able", 2)});
  records[1].survives_rounding = false;
  const League league = analyse(records, {}).league;
  EXPECT_EQ(outcome_share_text(row_of(league.tables[0], "edgecase sure"), Outcome::rounding), "50%‡");
  EXPECT_EQ(league.tables[0].rows.back().name(), "edgecase sure");
  EXPECT_THAT(league_note(league, league.tables[0]), HasSubstr("as doubles: edgecase sure on 1 input."));
}

TEST(League, GroupsAreNeverPooledAndMayHoldSettingsOfTheInput) {
  Records records = outsider("able", 5);
  for (Record& record : records) record.group = *record.seed < 2 ? "ordinary" : "hard";
  records.push_back(records[4]);
  records.back().settings = {{"other", "/far/box.off"}};
  grade(records.back(), Grade::wrong, 1);
  const League league = analyse(records, {}, {{"delaunay", {.input_settings = {"other"}}}}).league;
  ASSERT_EQ(league.tables.size(), 2);
  EXPECT_THAT(league_sentences(league),
              ElementsAre(testing::StartsWith("delaunay, hard, 4 inputs that differ in other."),
                          testing::StartsWith("delaunay, ordinary, 2 inputs.")));
  EXPECT_EQ(league.tables[0].title(), "delaunay, hard");
  EXPECT_THAT(counts_of(league.tables[0].rows[0]), ElementsAre(3, 0, 1, 0, 0));
  EXPECT_THAT(counts_of(league.tables[1].rows[0]), ElementsAre(2, 0, 0, 0, 0));
}

TEST(League, OtherSettingsAndThoseOutsideAGroupGetTablesOfTheirOwn) {
  const auto titles = [](const std::string& group, const std::string& setting) {
    Records records = outsider("able", 4);
    for (Record& record : records) {
      record.group = group;
      record.settings[setting] = *record.seed < 2 ? "one" : "two";
    }
    Phrases found;
    const League league = analyse(records, {}, {{"delaunay", {.input_settings = {"pose"}}}}).league;
    for (const LeagueTable& table : league.tables) found.push_back(table.title());
    return found;
  };
  EXPECT_THAT(titles("hard", "method"),
              ElementsAre("delaunay method=one, hard", "delaunay method=two, hard"));
  EXPECT_THAT(titles("", "pose"), ElementsAre("delaunay pose=one", "delaunay pose=two"));
  EXPECT_THAT(titles("hard", "pose"), ElementsAre("delaunay, hard"));
}

TEST(League, TimesAreComparedOnTheInputsThatAllGotRightAndTookLongEnoughOn) {
  Records quick = outsider("quick", 8, 0.002), slow = outsider("slow", 8, 0.004);
  for (const std::size_t i : {0U, 1U, 2U}) slow[i].seconds = 0.016;
  slow[3].round_trip = true;
  grade(slow[5], Grade::rounding, 1e-15);
  grade(slow[6], Grade::wrong, 1);
  slow[6].seconds = 50;
  quick[7].seconds = 0.0009;
  const LeagueTable table = table_of(together({quick, slow}));
  EXPECT_EQ(table.reference, "quick");
  EXPECT_EQ(table.timed_inputs.size(), 6);
  EXPECT_NEAR(table.reference_seconds, 0.002, 1e-12);
  // Three ratios of 8, and three of 2.
  EXPECT_NEAR(row_of(table, "slow").time->value, 4, 1e-9);
  EXPECT_EQ(league_time_text(row_of(table, "slow")), "4.00×†");
  EXPECT_EQ(league_time_text(row_of(table, "quick")), "1.00×");
}

TEST(League, ARowThatSharesTooFewInputsCostsTheOthersNone) {
  Records early = outsider("early", 11, 0.02), late = outsider("late", 11, 0.03);
  for (std::size_t i = 0; i < 11; ++i) (i < 6 ? late : early)[i].verdict = Verdict::unsupported;
  const LeagueTable table =
      table_of(together({outsider("all", 11), early, late, outsider("few", 4), outsider("swift", 11, 1e-5)}));
  EXPECT_EQ(table.timed_inputs.size(), 6);
  EXPECT_EQ(league_time_text(row_of(table, "early")), "2.00×");
  EXPECT_EQ(league_time_text(row_of(table, "late")), "3.00×*");
  EXPECT_EQ(league_time_text(row_of(table, "few")), "–");
  EXPECT_EQ(league_time_text(row_of(table, "swift")), "too quick");
}

TEST(League, TimesOfDifferentMachinesAreNotCompared) {
  const std::vector<Json> manifests = {test::manifest_on("Abacus"), test::manifest_on("Slide rule")};
  EXPECT_FALSE(analyse(outsider("able", 6), manifests).league.tables[0].rows[0].time);
}

TEST(League, ACellIsShownByItsGravestSmallFailureUnlessAnotherIsShrunk) {
  Records records = outsider("able", 3);
  grade(records[0], Grade::wrong, 0.1);
  grade(records[1], Grade::wrong, 0.2);
  grade(records[2], Grade::wrong, 0.9);
  records[2].n = largest_preferred_example + 1;
  EXPECT_EQ(table_of(records).rows[0][Outcome::wrong].trial->id, "able1");
  EXPECT_THAT(page(analyse(records, {})), HasSubstr("Not shrunk"));

  Example example{"able0", records[0], {{"small.xy", "0 0.30000000000000004\n"}}, true};
  example.shrunk->replay = "solve small.xy";
  const std::vector<Example> examples = {{.trial = "able1", .reason = "no time"},
                                         example_from_json(to_json(example))};
  EXPECT_EQ(table_of(records, examples).rows[0][Outcome::wrong].trial->id, "able0");
  const std::string shown = page(analyse(records, {}, {}, examples));
  EXPECT_THAT(shown, HasSubstr("\n0 0.30000000000000004\nEND\nsolve small.xy"));
  EXPECT_THAT(shown, Not(HasSubstr("Not shrunk")));
}

TEST(League, OutsidersLeaveWhatIsSaidOfBackendsAndKernelsAlone) {
  Records ours = full_study(12);
  fail(ours[0]);
  const Analysis alone = analyse(ours, {});
  const Analysis among = analyse(together({ours, mixed_outsider(), outsider("quick", 12, 0.001)}), {});
  EXPECT_TRUE(alone.league.empty());
  for (const auto sections : {verdict_sections, rate_sections, time_sections, failure_sections})
    EXPECT_EQ(sections(among).at(0).body.markup(), sections(alone).at(0).body.markup());
  EXPECT_EQ(among.answer.backend.chosen, alone.answer.backend.chosen);
  EXPECT_EQ(among.answer.backend.candidates.size(), 2);
}

TEST(League, ThePageDoesNotDependOnTheOrderOfTheRecords) {
  Records records = together({full_study(12), mixed_outsider()});
  const std::string first = report_html(records, {});
  std::ranges::reverse(records);
  EXPECT_EQ(report_html(records, {}), first);
}

TEST(League, EveryFormStatesTheTermsAndTheMissingAndKeepsTextAsText) {
  Records records = mixed_outsider();
  for (Record& record : records) {
    record.ignored = {"conforming"};
    if (record.graded) record.graded->tolerance = 1e-6;
  }
  Json manifest = test::manifest_on("Abacus");
  manifest["contestants"] = {
      to_json(ContestantFacts{
          "mixed", "=1+1", "C", "", "Another workload's", true, {{"delaunay", "<b>All</b> | is well"}}}),
      to_json(ContestantFacts{.name = "absent", .installed = false})};
  const Analysis analysis = analyse(records, {&manifest, 1});
  const std::string csv = league_csv(analysis.league), text = markdown(league_summary_of(analysis));
  EXPECT_THAT(csv, HasSubstr(R"("delaunay",,"mixed",,"'=1+1","C",true,9,2,1,3,0.333)"));
  EXPECT_THAT(csv, HasSubstr(R"(,,"absent",,,,false,,)"));
  EXPECT_THAT(text,
              HasSubstr("| mixed | =1+1 | C | 9 | 2 | 33% | 22% | 11% | 11% | 22% | 0.25 | 1e-06 | 1.00× | "
                        "conforming |"));
  EXPECT_THAT(text, HasSubstr("&lt;b&gt;All&lt;/b&gt; \\| is well"));
  EXPECT_THAT(page(analysis), HasSubstr("&#60;b&#62;All"));
  for (const std::string& form : {text, page(analysis), joined(conclusions(analysis), " ")})
    EXPECT_THAT(form, HasSubstr("not installed: absent."));
}

Results results_of(Records records) { return {std::move(records), {test::manifest_on("Abacus")}, {}, {}}; }

TEST(LeagueBaseline, AnOutsiderRegressesWhenItLeavesItsOwnTolerance) {
  Records before = outsider("able", 3), now = before;
  grade(now[0], Grade::rounding, 1e-15);
  grade(before[1], Grade::rounding, 1e-15);
  grade(now[1], Grade::wrong, 0.5);
  const Comparison comparison = compare(results_of(before), results_of(now));
  ASSERT_EQ(comparison.changes.size(), 2);
  EXPECT_EQ(comparison.regressions(), 1);
  EXPECT_EQ(comparison.changes[0].scope.id, "able1");
}

TEST(LeagueBaseline, OutsidersThatSlowDownTogetherAreEachNamedAndOursIsNot) {
  Records ours = full_study(6);
  for (std::size_t i = 0; i < ours.size(); ++i) ours[i].id = std::to_string(i);
  const Comparison comparison =
      compare(results_of(together({ours, outsider("able", 6), outsider("baker", 6)})),
              results_of(together({ours, outsider("able", 6, 0.04), outsider("baker", 6, 0.02)})));
  ASSERT_EQ(comparison.changes.size(), 2);
  EXPECT_EQ(comparison.changes[0].scope.backend, "able");
  EXPECT_NEAR(comparison.changes[0].ratio.value, 4, 1e-9);
  EXPECT_EQ(comparison.changes[1].scope.backend, "baker");
}

}  // namespace league_test
}  // namespace edgecase::reporting
