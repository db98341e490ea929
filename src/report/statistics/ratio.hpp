#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "edgecase/records/bootstrap.hpp"

namespace edgecase::reporting {

/// A shorter trial measures the clock and the first page faults more than the algorithm.
inline constexpr double shortest_timed_seconds = 1e-3;
/// A fresh process spends a millisecond or two on page faults, whatever its input. So a trial below this size
/// counts only if it takes `shortest_seconds_at_any_size`.
inline constexpr std::size_t smallest_timed_size = 1000;
inline constexpr double shortest_seconds_at_any_size = 1e-2;
/// A bootstrap over fewer inputs gives intervals that are far too narrow.
inline constexpr std::size_t fewest_inputs = 5;
/// A ratio closer to 1 than this factor is a tie, however narrow its interval.
inline constexpr double tie_factor = 1.1;

/// Whether a time that was measured once can be compared.
constexpr bool is_long_enough(double seconds, std::uint64_t size) {
  return seconds >= (size >= smallest_timed_size ? shortest_timed_seconds : shortest_seconds_at_any_size);
}

/// The geometric mean of paired ratios, with its 95% percentile bootstrap interval.
struct Ratio {
  double value = 1;
  double low = 1;
  double high = 1;
  std::size_t inputs = 0;

  bool has_interval() const { return inputs >= fewest_inputs; }
  bool is_large() const { return value > tie_factor || value < 1 / tie_factor; }
  /// Whether the difference is both large and beyond the noise.
  bool differs() const { return has_interval() && is_large() && (low > 1 || high < 1); }
};

/// Both spans hold one logarithm for each input, in the same order. The resampling has a fixed seed.
Ratio paired_ratio(std::span<const double> numerator_logs, std::span<const double> denominator_logs);

/// For independent repetitions, each side resampled by itself. Neither is empty.
Ratio ratio_of_medians(std::span<const double> numerators, std::span<const double> denominators);

/// `logs` is not empty.
double geometric_mean(std::span<const double> logs);

/// One side of a paired comparison.
struct Standing {
  std::string name;
  /// The geometric mean over the compared inputs, in seconds or bytes.
  double typical = 0;
  /// Against the comparison's reference.
  Ratio ratio;
  /// Whether this side cannot be told from the reference.
  bool tied = true;
};

/// Backends under one kernel, or kernels. The best is first, and is the reference. May be empty.
struct Ranking {
  std::string measure;
  std::string kernel;
  std::vector<Standing> standings;

  /// Whether enough inputs were compared to tell a difference in time from noise.
  bool has_intervals() const { return !standings.empty() && standings[0].ratio.has_interval(); }
  /// Null if it took no part.
  const Standing* find(const std::string& name) const {
    for (const Standing& standing : standings) {
      if (standing.name == name) return &standing;
    }
    return nullptr;
  }
};

}  // namespace edgecase::reporting
