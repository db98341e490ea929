#include <gmock/gmock.h>

#include "edgecase/report/report.hpp"
#include "edgecase/report/tables/summary.hpp"
#include "report/studies.hpp"

namespace edgecase::reporting {
namespace sweeps_test {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// For each "NAME=VALUE", four inputs on which "rough" fails as often as is given. They are settings, or else
/// transforms.
Records swept(const std::vector<std::pair<std::string, std::uint64_t>>& failures, bool are_settings) {
  Records records;
  for (const auto& [text, count] : failures) {
    for (Record record : full_study(4)) {
      if (are_settings) {
        record.settings[text.substr(0, text.find('='))] = text.substr(text.find('=') + 1);
      } else {
        record.transform = text;
        record.input_digest += text;
      }
      if (record.kernel == "rough" && record.seed < count) fail(record);
      records.push_back(record);
    }
  }
  return records;
}

Phrases said_of(const Records& records) { return sweep_topic(analyse(records, {}).sweeps).sentences; }

TEST(Sweeps, SayThatNoValueWorks) {
  const Records records = swept({{"slack=1e-12", 3}, {"slack=0.001", 4}, {"slack=1e-09", 1}}, true);
  EXPECT_THAT(
      said_of(records),
      ElementsAre("In delaunay under rough, no slack tried from 1e-12 to 0.001 works on every input: at "
                  "best (1e-09), 1 of 4 inputs fail, and 1 input failed at every value.",
                  "In delaunay under sure, none of 4 inputs fails at slack 1e-12 to 0.001."));
  EXPECT_THAT(report_html(records, {}), HasSubstr("delaunay: failures against slack."));
  EXPECT_THAT(markdown(summary_of(analyse(records, {}))),
              HasSubstr("| delaunay | rough | slack | 1e-09 | 1 of 4 |"));
}

TEST(Sweeps, NameTheValuesThatWork) {
  EXPECT_THAT(
      said_of(swept({{"k=-1", 2}, {"k=0", 0}, {"k=2", 0}, {"k=10", 1}}, true)).at(0),
      HasSubstr("none of 4 inputs fails at k 0 to 2, but 2 of 4 inputs at -1 and 1 of 4 inputs at 10."));
  EXPECT_THAT(said_of(swept({{"k=1", 0}, {"k=2", 1}, {"k=3", 0}}, true)).at(0),
              HasSubstr("nothing fails at k 1 and 3, but inputs fail at values in between."));
}

TEST(Sweeps, FollowOneStepOfATransformAndCompareItWithItsAbsence) {
  const Records records = swept({{"rotate", 1},
                                 {"rotate,offset=1e3", 1},
                                 {"rotate,offset=1e6", 2},
                                 {"rotate,offset=1e9", 4},
                                 {"none", 0}},
                                false);
  EXPECT_THAT(said_of(records).at(0), HasSubstr("under rough after rotate,offset, 1 of 4 inputs fail with no "
                                                "offset; of the others, the first fails at offset 1e6."));
}

TEST(Sweeps, TheFirstFailureIsAtTheMildestValue) {
  EXPECT_THAT(
      said_of(swept({{"none", 1}, {"scale=1e-12", 4}, {"scale=1e-4", 2}, {"scale=0.1", 1}}, false)).at(0),
      HasSubstr("the first fails at scale 1e-4."));
  EXPECT_THAT(said_of(swept({{"none", 1}, {"digits=3", 4}, {"digits=6", 2}, {"digits=12", 1}}, false)).at(0),
              HasSubstr("the first fails at digits 6."));
  EXPECT_THAT(
      said_of(swept({{"none", 1}, {"offset=-1e9", 4}, {"offset=-1e6", 2}, {"offset=-1", 1}}, false)).at(0),
      HasSubstr("the first fails at offset -1e6."));
}

TEST(Sweeps, CountAnOutputThatIsRightOnlyForTheRoundedPointsAsAFailure) {
  Records records = swept({{"offset=1", 0}, {"offset=1e3", 0}, {"offset=1e9", 0}}, false);
  for (Record& r : records) {
    if (r.kernel == "rough") r.rounding = RoundingPrice{1, 0, r.transform != "offset=1e9"};
  }
  EXPECT_THAT(said_of(records).at(0), HasSubstr("fails at offset 1 to 1e3, but 4 of 4 inputs at 1e9."));
}

TEST(Sweeps, TakeOnlyTheInputsThatRanAtEveryValue) {
  Records records = swept({{"k=1", 1}, {"k=2", 0}, {"k=3", 0}}, true);
  std::erase_if(records, [](const Record& r) { return r.seed == 0U && r.settings.at("k") == "3"; });
  EXPECT_THAT(said_of(records),
              ElementsAre("In delaunay under rough, none of 3 inputs fails at k 1 to 3. That leaves out 1 "
                          "input that ran at only some values; 1 of them failed at one or more.",
                          HasSubstr("only some values; none of them failed")));
  for (Record& r : records) r.input += r.settings.at("k");
  EXPECT_THAT(
      said_of(records).at(0),
      HasSubstr("no input ran at every k, so the values are not compared. That leaves out 11 inputs"));
  EXPECT_THAT(report_html(records, {}), HasSubstr("no input ran at every k"));
  EXPECT_THAT(said_of(swept({{"k=a", 1}, {"k=2x", 0}, {"k=inf", 0}, {"k=1", 0}, {"k=2", 0}}, true)),
              IsEmpty());
}

}  // namespace sweeps_test
}  // namespace edgecase::reporting
