#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

#include "edgecase/predicates/detail/error_bound.hpp"
#include "edgecase/predicates/detail/pair.hpp"

namespace edgecase::detail {

/// A polynomial in plain doubles, with a bound on its error.
struct Estimate {
  double value;
  /// The bound: positive, and NaN only if the value is.
  double error;

  /// Whether error < |value| < infinity. It compares bit patterns as integers, which order as the magnitudes
  /// do with NaN above infinity, and so leaves the floating-point units free for the polynomial.
  template <Polynomial P>
  EDGECASE_INLINE bool is_certain() const {
    // The bound of orient2d overflows whenever its value does, so one comparison is enough.
    if constexpr (std::same_as<P, Orient2d>) return std::abs(value) > error;
    constexpr std::uint64_t infinity = std::uint64_t{0x7ff} << 53;
    const std::uint64_t magnitude = std::bit_cast<std::uint64_t>(value) << 1;
    return magnitude > std::bit_cast<std::uint64_t>(error) << 1 && magnitude < infinity;
  }

  /// The sign of a certain estimate, which is never zero.
  Sign sign() const { return static_cast<Sign>((std::bit_cast<std::int64_t>(value) >> 63) | 1); }
};

/// The largest magnitude of a leaf on each axis, for doubles or vectors of them.
template <Polynomial P, Number T>
EDGECASE_INLINE inline std::array<T, P::dimension> largest_leaves(
    const std::array<T, coordinate_count<P>>& x) {
  using std::abs, std::max;
  constexpr double floor = error_bound<P>.floor();
  constexpr std::size_t count = error_bound<P>.leaf_count;
  std::array<T, P::dimension> largest;
  unrolled<P::dimension>([&](auto axis) EDGECASE_INLINE { largest[axis] = T(floor); });
  // The first point comes last, so that a loop in which only it varies can hoist the rest.
  unrolled<2 * count>([&](auto turn) EDGECASE_INLINE {
    constexpr Leaf leaf = error_bound<P>.leaves[turn % count];
    if constexpr ((leaf.left < P::dimension) == (turn >= count)) {
      T& on_axis = largest[leaf.left % P::dimension];
      on_axis = max(on_axis, abs(leaf.is_difference ? x[leaf.left] - x[leaf.right] : x[leaf.left]));
    }
  });
  return largest;
}

/// The bound that `derive_error_bound` proves.
template <Polynomial P, Number T>
EDGECASE_INLINE inline T error_from(const std::array<T, P::dimension>& largest) {
  using std::max;
  constexpr ValueBound result = error_bound<P>.result;
  constexpr double coefficient = error_bound<P>.coefficient();
  T bound(coefficient);
  T overall = largest[0];
  unrolled<P::dimension>([&](auto axis) EDGECASE_INLINE {
    if (axis > 0) overall = max(overall, largest[axis]);
    for (int i = 0; i < result.powers[axis]; ++i) bound = bound * largest[axis];
  });
  for (int i = 0; i < result.power_of_largest(); ++i) bound = bound * overall;
  return bound;
}

/// orient2d has only two products, whose magnitudes give a cheaper and tighter bound. Each is off by 3 u of
/// itself, and their difference by u of their sum. The last term covers products that underflow.
template <Number T>
EDGECASE_INLINE inline T orient2d_error(const std::array<T, coordinate_count<Orient2d>>& x) {
  using std::abs;
  const T left = (x[0] - x[4]) * (x[3] - x[5]), right = (x[1] - x[5]) * (x[2] - x[4]);
  constexpr double coefficient = 4 * unit_roundoff * rounding_slack;
  return T(coefficient) * (abs(left) + abs(right)) + T(0x1p-1020);
}

/// For the classic predicates, whose leaves are differences from the last point: x and y share one register.
template <Polynomial P>
EDGECASE_INLINE inline Estimate estimate_in_pairs(const Coordinates<P>& x) {
  constexpr std::size_t last = coordinate_count<P> - P::dimension;
  std::array<Pair, P::arity - 1> pairs;
  Coordinates<P> about_last{};
  unrolled<pairs.size()>([&](auto point) EDGECASE_INLINE {
    const std::size_t i = point * P::dimension;
    pairs[point] = Pair{x[i], x[i + 1]} - Pair{x[last], x[last + 1]};
    about_last[i] = pairs[point][0];
    about_last[i + 1] = pairs[point][1];
    if constexpr (P::dimension == 3) about_last[i + 2] = x[i + 2] - x[last + 2];
  });
  const double value = evaluate_at<P>(about_last);

  constexpr double floor = error_bound<P>.floor();
  Pair on_xy{floor, floor};
  unrolled<pairs.size()>([&](auto point) EDGECASE_INLINE { on_xy = max(abs(pairs[point]), on_xy); });
  std::array largest = largest_leaves<P>(about_last);
  largest[0] = on_xy[0];
  largest[1] = on_xy[1];
  return {value, error_from<P>(largest)};
}

template <Polynomial P>
EDGECASE_INLINE inline Estimate estimate(const Coordinates<P>& x) {
  if constexpr (std::same_as<P, Orient2d>) {
    return {evaluate_at<P>(x), orient2d_error(x)};
  } else if constexpr (is_classic<P>) {
    return estimate_in_pairs<P>(x);
  } else {
    return {evaluate_at<P>(x), error_from<P>(largest_leaves<P>(x))};
  }
}

}  // namespace edgecase::detail
