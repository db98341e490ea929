#include "edgecase/records/bootstrap.hpp"

#include <algorithm>
#include <cstdint>
#include <random>

namespace edgecase {

ConfidenceInterval bootstrap_interval(const std::function<double(const Resample&)>& statistic) {
  std::mt19937 engine(1);
  const Resample resample = [&](std::span<const double> values) {
    std::vector<double> sample(values.size());
    // Distributions differ between standard libraries, so the engine's output is scaled by hand.
    for (double& value : sample) value = values[(std::uint64_t{engine()} * values.size()) >> 32];
    return sample;
  };
  std::vector<double> draws(bootstrap_resamples);
  for (double& draw : draws) draw = statistic(resample);
  std::ranges::sort(draws);
  constexpr std::size_t tail = bootstrap_resamples / 40;
  return {draws[tail], draws[bootstrap_resamples - 1 - tail]};
}

double median_of(std::vector<double> values) {
  const auto upper = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, upper);
  return values.size() % 2 == 1 ? *upper : (*upper + *std::max_element(values.begin(), upper)) / 2;
}

Median median_with_interval(std::span<const double> samples) {
  const auto [low, high] =
      bootstrap_interval([&](const Resample& resample) { return median_of(resample(samples)); });
  return {median_of({samples.begin(), samples.end()}), low, high};
}

}  // namespace edgecase
