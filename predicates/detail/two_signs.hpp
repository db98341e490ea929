#pragma once

// Two calls of a predicate in the plane, in the two lanes of one SIMD register. It is inlined, so it pays
// where a batch (batch.hpp) would be too short.

#include <array>
#include <concepts>
#include <cstddef>
#include <limits>
#include <optional>

#include "edgecase/predicates/detail/filter.hpp"
#include "edgecase/predicates/float_kernel.hpp"

namespace edgecase {

class Adaptive;
class Snap;

namespace detail {

/// A Pair as a `Number`.
struct Lanes {
  Pair pair;

  Lanes() = default;
  explicit Lanes(Pair both) : pair(both) {}
  explicit Lanes(double value) : pair{value, value} {}

  EDGECASE_INLINE Lanes operator+(Lanes right) const { return Lanes(pair + right.pair); }
  EDGECASE_INLINE Lanes operator-(Lanes right) const { return Lanes(pair - right.pair); }
  EDGECASE_INLINE Lanes operator*(Lanes right) const { return Lanes(pair * right.pair); }
};

EDGECASE_INLINE inline Lanes abs(Lanes x) { return Lanes(abs(x.pair)); }
EDGECASE_INLINE inline Lanes max(Lanes a, Lanes b) { return Lanes(max(a.pair, b.pair)); }

/// Which of two calls are negative: bit 0 for the first and bit 1 for the second. A call that is not negative
/// is positive. These are the signs that the kernel's own predicate gives.
///
/// Gives nothing, and leaves the caller to ask the kernel, if a sign is zero or beyond the filter, if a
/// coordinate is NaN, and under any kernel but `Float64`, `Adaptive` and `Snap`.
template <Polynomial P, Kernel K>
  requires std::same_as<P, Orient2d> || std::same_as<P, Incircle>
EDGECASE_INLINE inline std::optional<unsigned> negative_of_two(const Coordinates<P>& first,
                                                               const Coordinates<P>& second) {
  constexpr bool filtered = std::same_as<K, Adaptive> || std::same_as<K, Snap>;
  if constexpr (filtered || std::same_as<K, Float64>) {
    std::array<Lanes, coordinate_count<P>> x;
    unrolled<x.size()>([&](auto i) EDGECASE_INLINE { x[i] = Lanes(Pair{first[i], second[i]}); });
    const Pair value = evaluate_at<P>(x).pair;
    const Pair size = abs(value);
    const auto bits = [](auto mask) EDGECASE_INLINE { return sign_bits(std::bit_cast<Pair>(mask)); };
    unsigned known = bits(size > 0);
    if constexpr (filtered && std::same_as<P, Orient2d>) {
      known = bits(size > orient2d_error(x).pair);
    } else if constexpr (filtered) {
      known = bits(size > error_from<P>(largest_leaves<P>(x)).pair) &
              bits(size < std::numeric_limits<double>::infinity());
    }
    if (known == 3) [[likely]] {
      return sign_bits(value);
    }
  }
  return std::nullopt;
}

}  // namespace detail
}  // namespace edgecase
