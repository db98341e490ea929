#include "edgecase/report/statistics/ratio.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace edgecase::reporting {
namespace {

Ratio bootstrapped(double value, std::size_t inputs,
                   const std::function<double(const Resample&)>& statistic) {
  if (inputs < fewest_inputs) return {value, value, value, inputs};
  const auto [low, high] = bootstrap_interval(statistic);
  return {value, low, high, inputs};
}

}  // namespace

double geometric_mean(std::span<const double> logs) {
  return std::exp(std::accumulate(logs.begin(), logs.end(), 0.0) / static_cast<double>(logs.size()));
}

Ratio paired_ratio(std::span<const double> numerator_logs, std::span<const double> denominator_logs) {
  if (numerator_logs.empty()) return {};
  std::vector<double> logs(numerator_logs.size());
  std::ranges::transform(numerator_logs, denominator_logs, logs.begin(), std::minus{});
  return bootstrapped(geometric_mean(logs), logs.size(),
                      [&](const Resample& resample) { return geometric_mean(resample(logs)); });
}

Ratio ratio_of_medians(std::span<const double> numerators, std::span<const double> denominators) {
  const double value = median_of({numerators.begin(), numerators.end()}) /
                       median_of({denominators.begin(), denominators.end()});
  return bootstrapped(value, std::min(numerators.size(), denominators.size()), [&](const Resample& resample) {
    const double numerator = median_of(resample(numerators));
    return numerator / median_of(resample(denominators));
  });
}

}  // namespace edgecase::reporting
