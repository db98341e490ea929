#pragma once

// A chain repeats a workload's operation, each time on the doubles of the last output, until one fails.

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace edgecase::reporting {

/// How one kernel's chain on one input ended. Steps count from 1.
struct Chain {
  /// False when it did not run, or gave no answer.
  bool is_judged = false;
  std::optional<std::size_t> first_failure = {};
  /// The broken invariant, "gave up" or "broken by rounding".
  std::string cause = {};
  /// The first step whose output was valid, but not once it was rounded to doubles.
  std::optional<std::size_t> first_lost_in_rounding = {};
};

/// The chains of one study.
struct ChainStudy {
  struct Column {
    std::string kernel;
    /// One for each input.
    std::vector<Chain> chains = {};
    std::size_t judged = 0, failed = 0;
    /// The step by which half of the judged chains had failed, if they did.
    std::optional<std::size_t> median_failure = {};
  };

  std::string title, workload;
  /// From the workload's ReportTraits.
  std::string step, operand, note;
  bool rounds_new_points = false;
  std::vector<std::string> inputs = {};
  /// The kernels without a promise come first.
  std::vector<Column> columns = {};
};

}  // namespace edgecase::reporting
