#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "edgecase/records/json.hpp"

namespace edgecase {

/// The workload of a benchmark's records. Their `input` is the job, and their `backend` the contestant.
inline constexpr std::string_view benchmark_workload_name = "benchmark";

/// What a benchmark aims for, as its manifest states it: a bound on a figure of one job.
struct Target {
  enum class Bound { at_least, at_most };
  enum class Measure {
    /// A ratio of median times.
    time,
    /// The median ratio of times that were taken in pairs: the samples of both sides are in the same order.
    paired_time,
    /// A ratio of `peak_bytes`.
    peak_memory,
    // These two have no `under`.
    median_seconds,
    bytes_an_element,
  };

  std::string job;
  /// Contestants. The figure is the highest among `over`, divided by the lowest among `under`.
  std::vector<std::string> over, under;
  Bound bound = Bound::at_least;
  double limit = 0;
  Measure measure = Measure::time;
};

Json to_json(const Target& target);

/// The targets that a manifest lists. Malformed entries are skipped.
std::vector<Target> targets_in(const Json& manifest);

}  // namespace edgecase
