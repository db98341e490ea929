#pragma once

// The medians and intervals of stored timings and of the report.

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

namespace edgecase {

inline constexpr std::size_t bootstrap_resamples = 1000;

struct ConfidenceInterval {
  double low = 0;
  double high = 0;
};

/// Draws as many values as it is given, with replacement.
using Resample = std::function<std::vector<double>(std::span<const double>)>;

/// The 95% percentile interval of a statistic of resampled values. It is the same on every machine.
ConfidenceInterval bootstrap_interval(const std::function<double(const Resample&)>& statistic);

/// `values` is not empty.
double median_of(std::vector<double> values);

struct Median {
  double value = 0;
  double low = 0;
  double high = 0;
};

/// `samples` is not empty.
Median median_with_interval(std::span<const double> samples);

}  // namespace edgecase
