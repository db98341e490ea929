#include <cmath>

#include <gmock/gmock.h>

#include "edgecase/report/report.hpp"
#include "edgecase/report/statistics/analysis.hpp"
#include "edgecase/report/wording.hpp"
#include "report/studies.hpp"

namespace edgecase::reporting {
namespace {

Record repeated_hull(const std::string& family, std::uint64_t seed, std::uint64_t size, double seconds) {
  Record record;
  record.workload = "hull";
  record.backend = "packed-edge";
  record.kernel = "adaptive";
  record.promise = Promise::exact;
  record.input = family;
  record.n = size;
  record.seed = seed;
  record.input_digest = family + std::to_string(seed) + '/' + std::to_string(size);
  record.seconds = seconds;
  record.timing.emplace().peak_bytes = 100 * size;
  return record;
}

/// What the report says of Quickerhull when the plain order takes so many times as long on two families.
std::string quickerhull_outcome(double on_ball, double on_sphere, std::uint64_t seeds = 5) {
  std::vector<Record> records;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    for (const auto& [family, factor] : {std::pair("ball", on_ball), {"sphere", on_sphere}}) {
      records.push_back(repeated_hull(family, seed, 100, 1e-5));
      records.emplace_back(repeated_hull(family, seed, 100, 1e-5 * factor)).settings = {{"order", "fifo"}};
    }
  }
  const std::vector<Json> manifests = {{{"suite", {{"name", "claims"}}}}};
  return analyse(records, manifests, planted_traits).claims.at(0).outcome();
}

TEST(Claims, FollowFromTheRecords) {
  EXPECT_EQ(quickerhull_outcome(3, 2.5), "holds");
  EXPECT_EQ(quickerhull_outcome(3, 1.5), "depends on the input and the plain order");
  EXPECT_EQ(quickerhull_outcome(1, 0.3), "does not hold");
  EXPECT_EQ(quickerhull_outcome(3, 3, 4), "was not measured");
}

/// The neighbour claim, when a ring's time grows by these powers of the size. Asked once, it always grows.
Claim neighbour_claim(double on_face_set, double on_half_edge) {
  std::vector<Record> records;
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    for (const auto& [backend, exponent] :
         {std::pair("indexed-face-set", on_face_set), {"half-edge", on_half_edge}}) {
      for (const std::uint64_t size : {1000U, 100'000U}) {
        Record& record = records.emplace_back(repeated_hull("closed-mesh", seed, size, 1));
        record.workload = "traverse";
        record.backend = backend;
        record.kernel = no_kernel;
        record.result = {{"warm_ring_seconds", 1e-8 * std::pow(size, exponent)}, {"lone_ring_seconds", size}};
      }
    }
  }
  const std::vector<Json> manifests = {{{"suite", {{"name", "claims"}}}}};
  return analyse(records, manifests, planted_traits).claims.at(4);
}

TEST(Claims, NeighbourQueriesAreJudgedByTheirWorkAndNotByTheCache) {
  EXPECT_EQ(neighbour_claim(1, 0).outcome(), "holds");
  EXPECT_EQ(neighbour_claim(1, 0.33).outcome(), "depends on the structure");
  EXPECT_EQ(neighbour_claim(0.6, 1).outcome(), "does not hold");
  EXPECT_NEAR(neighbour_claim(1, 0).asides.at(1).ratio.value, 100, 1e-9);
}

TEST(Claims, CascadesNeedLaterRoundsAndValidSnapRounding) {
  Records records = full_study(10);
  for (Record& record : records) {
    record.workload = "arrange";
    record.kernel = record.promise == Promise::none ? "float64" : "snap";
    record.result = {{"cascade", {10, 5, 0}}, {"extraneous", 5}};
  }
  const std::vector<Json> manifests = {{{"suite", {{"name", "claims"}}}}};
  const Claim claim = analyse(records, manifests).claims.at(5);
  EXPECT_EQ(claim.outcome(), "holds");
  EXPECT_EQ(claim.evidence.at(1).circumstance, "odd (snap rounding valid on 10 of 10)");
  EXPECT_NEAR(claim.evidence.at(1).ratio.value, 1.5, 1e-9);
  fail(records.back());
  EXPECT_EQ(analyse(records, manifests).claims.at(5).outcome(), "depends on the input");
  EXPECT_THAT(analyse(records, {}).claims, testing::IsEmpty());
}

std::vector<Record> growing_as(double exponent) {
  std::vector<Record> records;
  for (std::uint64_t size = 1000; size <= 1'000'000; size *= 10)
    records.push_back(repeated_hull("ball", 1, size, size == 1000 ? 1 : 1e-9 * std::pow(size, exponent)));
  return records;
}

TEST(Scaling, FitsExponentsWithoutTheSmallestSizes) {
  const Growth growth = analyse(growing_as(1.25), {}).growths.at(0);
  EXPECT_NEAR(growth.curves[Growth::algorithm].exponent.value(), 1.25, 1e-9);
  EXPECT_NEAR(growth.curves[Growth::whole].worst_tenfold.value(), std::pow(10, 1.25), 1e-9);
  EXPECT_NEAR(growth.curves[Growth::memory].exponent.value(), 1, 1e-9);
  EXPECT_FALSE(growth.curves[Growth::reading].exponent);
}

TEST(Scaling, TakesNoStepOfMemoryFromAPeakTooSmallToMeasure) {
  std::vector<Record> records = growing_as(1);
  records[1].timing->peak_bytes /= 2;
  records[3].timing->peak_bytes += records[3].timing->peak_bytes / 5;
  EXPECT_NEAR(analyse(records, {}).growths.at(0).curves[Growth::memory].worst_tenfold.value(), 12, 1e-9);
}

TEST(Scaling, NamesWhatTurnsQuadratic) {
  EXPECT_THAT(joined(conclusions(growing_as(1.1)), "\n"), testing::HasSubstr("nothing turns quadratic"));
  EXPECT_THAT(joined(conclusions(growing_as(2), {}, planted_traits), "\n"),
              testing::HasSubstr(
                  "Nearer to quadratic than to linear: the algorithm of hull 3D of ball on packed-edge"));
}

TEST(Scaling, ASeriesThatRunsOutOfTimeIsNotCalledLinear) {
  std::vector<Record> records = growing_as(1);
  for (Record& record : std::span(records).subspan(2)) {
    record.verdict = Verdict::over_limit;
    record.timing.reset();
    record.seconds.reset();
  }
  EXPECT_THAT(joined(conclusions(records), "\n"),
              testing::AllOf(testing::HasSubstr("under adaptive at 100,000 elements"),
                             testing::Not(testing::HasSubstr("nothing turns quadratic"))));
}

}  // namespace
}  // namespace edgecase::reporting
