#include "edgecase/algorithms/detail/points/extremes.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <string>
#include <utility>

#include "edgecase/algorithms/detail/points/finite.hpp"

namespace edgecase::detail {
namespace {

/// The bits of the largest magnitude. They order as the magnitudes do, with infinity and NaN on top.
template <std::size_t D>
std::uint64_t magnitude_bits(const std::array<double, D>& point) {
  std::uint64_t largest = 0;
  for (const double x : point) largest = std::max(largest, std::bit_cast<std::uint64_t>(std::abs(x)));
  return largest;
}

template <std::size_t D>
Extremes extremes_of(std::span<const std::array<double, D>> points) {
  if (points.size() > most_points) {
    throw std::length_error(std::to_string(points.size()) + " points are more than the limit of " +
                            std::to_string(most_points));
  }
  constexpr auto infinite = std::bit_cast<std::uint64_t>(std::numeric_limits<double>::infinity());
  Extremes found;
  std::uint64_t largest = 0;
  for (Index i = 0; i < points.size(); ++i) {
    const std::uint64_t magnitude = magnitude_bits(points[i]);
    if (magnitude >= infinite) {
      throw std::invalid_argument("point " + std::to_string(i) + " has a coordinate that is not finite");
    }
    largest = std::max(largest, magnitude);
    if (points[i] < points[found.least]) found.least = i;
    if (points[found.greatest] < points[i]) found.greatest = i;
  }
  if (largest != 0) {
    constexpr int normal_range = std::numeric_limits<double>::max_exponent - 2;
    const int exponent = std::ilogb(std::bit_cast<double>(largest));
    found.scale = std::ldexp(1.0, -std::clamp(exponent, -normal_range, normal_range));
  }
  return found;
}

}  // namespace

Extremes find_extremes(std::span<const Point2> points) { return extremes_of(points); }
Extremes find_extremes(std::span<const Point3> points) { return extremes_of(points); }

void require_usable(std::span<const Point2> points) {
  // find_extremes takes several times as long as this test, so it is called only to throw.
  if (points.size() > most_points || !std::ranges::all_of(points, all_finite<2>)) find_extremes(points);
}

std::vector<Index> distinct_in_lexicographic_order(std::span<const Point2> points) {
  std::vector<std::pair<Point2, Index>> sorted(points.size());
  for (Index i = 0; i < points.size(); ++i) sorted[i] = {points[i], i};
  std::ranges::sort(sorted);
  std::vector<Index> order;
  for (const auto& [point, i] : sorted) {
    if (order.empty() || points[order.back()] != point) order.push_back(i);
  }
  return order;
}

}  // namespace edgecase::detail
