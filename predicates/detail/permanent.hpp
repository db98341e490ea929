#pragma once

// Shewchuk's filter, which bounds a polynomial's error by a multiple of its permanent: the same expression on
// the magnitudes of its leaves, with every subtraction turned into an addition.

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <span>

#include "edgecase/predicates/detail/error_bound.hpp"

namespace edgecase::detail {

/// The magnitudes, besides zero, for which no step of a polynomial underflows or overflows, even in
/// expansions.
struct SafeRange {
  /// A coordinate of at least 2^lowest is a multiple of 2^(lowest - 52), so every value of the polynomial is
  /// a multiple of 2^-1074, and underflow loses nothing.
  int lowest;
  /// Below 2^highest, a product of leaves is under 2^960. That leaves 32 bits for the number of terms, and 28
  /// for splitting a factor in two.
  int highest;

  constexpr explicit SafeRange(int degree) : lowest(52 - 1074 / degree), highest(960 / degree - 1) {}

  EDGECASE_INLINE bool holds(std::span<const double> coordinates) const {
    const auto magnitude = [](double x) { return std::bit_cast<std::uint64_t>(x) << 1; };
    std::uint64_t least = ~std::uint64_t{0}, most = 0;
#pragma GCC unroll 16
    for (const double x : coordinates) {
      // Subtracting 1 wraps zero round to the top.
      least = std::min(least, magnitude(x) - 1);
      most = std::max(most, magnitude(x));
    }
    return least >= magnitude(power_of_two(lowest)) - 1 && most < magnitude(power_of_two(highest));
  }
};

/// A double with its permanent. Once inlined, `roundings` is a constant and costs nothing.
struct Tracked {
  double value;
  double permanent;
  /// The most roundings that any one term has passed through: 0 for a coordinate.
  int roundings;

  explicit Tracked(double coordinate) : Tracked(coordinate, std::abs(coordinate), 0) {}
  Tracked(double computed, double bound, int count) : value(computed), permanent(bound), roundings(count) {}

  EDGECASE_INLINE Tracked operator+(const Tracked& right) const {
    return {value + right.value, permanent + right.permanent, std::max(roundings, right.roundings) + 1};
  }
  EDGECASE_INLINE Tracked operator-(const Tracked& right) const {
    if (roundings + right.roundings == 0) return {value - right.value, std::abs(value - right.value), 1};
    return {value - right.value, permanent + right.permanent, std::max(roundings, right.roundings) + 1};
  }
  EDGECASE_INLINE Tracked operator*(const Tracked& right) const {
    return {value * right.value, permanent * right.permanent, roundings + right.roundings + 1};
  }

  /// Within the safe range, k roundings move each term by k u of itself, to first order. The last one cannot
  /// change the sign, so (k - 1) u times the permanent bounds the rest: 3, 7, 10 and 15 u for the classic
  /// four.
  EDGECASE_INLINE bool is_certain() const {
    return std::abs(value) > (roundings - 1) * unit_roundoff * rounding_slack * permanent;
  }
};

}  // namespace edgecase::detail
