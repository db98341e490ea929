#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "edgecase/lab/process/child.hpp"
#include "edgecase/lab/trial/run.hpp"
#include "edgecase/records/culprit.hpp"

namespace edgecase {

struct Explanation {
  Judgement judgement;
  /// In the trial as it is. After a crash, up to its last wrong sign.
  std::uint64_t calls = 0;
  std::uint64_t wrong_calls = 0;
  /// Empty when the trial did not fail, or fails with exact signs too.
  std::vector<Culprit> culprits;
  /// Of a run with only the culprits corrected; where there are none, with every sign corrected.
  Judgement when_corrected;
  /// Whether leaving out any one culprit was shown to fail. False when the runs ran out first.
  bool is_minimal = true;
  std::uint64_t runs = 0;
};

struct ExplainOptions {
  /// On one run.
  Limits limits = {};
  std::uint64_t most_runs = 10'000;
  /// Called before each run of the search, with the runs so far and the size of the smallest set that is
  /// known to do.
  std::function<void(std::uint64_t runs, std::size_t suspects)> observe = {};
};

/// Repeats the trial with each call compared with the exact sign, and finds by delta debugging a minimal set
/// of queries whose correction makes the result valid. A query is named by its arguments, since a correction
/// shifts all later calls.
Explanation explain(const Trial& trial, const Geometry& input, const ExplainOptions& options);

}  // namespace edgecase
