#pragma once

// What `Adaptive` does when its filter is not certain.

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

#include "edgecase/predicates/detail/dyadic.hpp"
#include "edgecase/predicates/detail/filter.hpp"
#include "edgecase/predicates/detail/fixed_integer.hpp"
#include "edgecase/predicates/detail/permanent.hpp"
#include "edgecase/predicates/detail/program.hpp"
#include "edgecase/predicates/predicate.hpp"

namespace edgecase::detail {

/// With coordinates of 61 bits, a product of k differences, summed as in the four determinants, fits k limbs.
inline constexpr int narrow_bits = 61;

/// The wide integers of a higher degree would take seconds to compile.
inline constexpr int highest_wide_degree = 5;

/// Scales the coordinates of a call by a power of two, so that the largest is just under 2^61. The polynomial
/// is homogeneous, so its sign stays. Each axis has its own scale where the polynomial allows that.
template <Polynomial P>
class CommonScale {
 public:
  explicit CommonScale(const Coordinates<P>& x) {
    constexpr std::size_t members = coordinate_count<P> / groups;
    Pair fractions{};
    unrolled<groups>([&](auto group) {
      std::array<Pair, (members + 1) / 2> magnitudes;
      Pair largest{};
      unrolled<magnitudes.size()>([&](auto i) {
        magnitudes[i] =
            abs(Pair{x[group + 2 * i * groups], x[group + std::min(2 * i + 1, members - 1) * groups]});
        largest = i == 0 ? magnitudes[i] : max(largest, magnitudes[i]);
      });
      const int exponent =
          static_cast<int>(std::bit_cast<std::uint64_t>(std::max(largest[0], largest[1])) >> 52) - 1023;
      const int unit = std::max(exponent + 1 - narrow_bits, -1022);
      up_[group] = power_of_two(-unit);
      down_[group] = power_of_two(unit);
      is_extreme_ |= std::abs(exponent) > 600 / error_bound<P>.result.degree;

      // Adding and subtracting 2^52 units rounds a smaller magnitude to whole units. A larger is whole
      // already.
      const Pair whole = Pair{} + power_of_two(unit + 52);
      for (const Pair magnitude : magnitudes) {
        const Pair part = whole < magnitude ? whole : magnitude;
        fractions = bitwise_or(fractions, part + whole - whole - part);
      }
    });
    makes_integers_ = (std::bit_cast<PairBits>(fractions)[0] | std::bit_cast<PairBits>(fractions)[1]) == 0;
  }

  bool makes_integers() const { return makes_integers_; }

  /// May underflow: the result is exact if `undo` gives the coordinate back.
  double apply(std::size_t i, double coordinate) const { return coordinate * up_[i % groups]; }
  double undo(std::size_t i, double scaled) const { return scaled * down_[i % groups]; }

  /// Whether the exponents are so extreme that the filter may have failed only by overflow or underflow.
  bool is_extreme() const { return is_extreme_; }

 private:
  static constexpr std::size_t groups = error_bound<P>.axes_scale_apart() ? P::dimension : 1;

  std::array<double, groups> up_, down_;
  bool is_extreme_ = false;
  bool makes_integers_ = false;
};

Sign sign_in_gmp(std::span<const Step> steps, std::span<const double> coordinates);

template <Polynomial P>
[[gnu::noinline]] Decision decide_in_gmp(const Coordinates<P>& x) {
  // Beside GMP's own work the interpreter costs little, and it is compiled only once.
  return {sign_in_gmp(program<P>, x), Stage::gmp};
}

/// Decides in integers of two limbs, which hold 63 more bits of each coordinate than the narrow stage does.
template <Polynomial P>
[[gnu::noinline]] EDGECASE_FLATTEN Decision decide_in_wide_integers(const Coordinates<P>& x,
                                                                    const CommonScale<P>& scale) {
  using Wide = FixedInteger<narrow_bits + 63>;
  std::array<Wide, coordinate_count<P>> integers;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double scaled = scale.apply(i, x[i]);
    if (scale.undo(i, scaled) != x[i]) return decide_in_gmp<P>(x);
    const auto high = static_cast<std::int64_t>(scaled);
    const double rest = (scaled - static_cast<double>(high)) * 0x1p63;
    const auto low = static_cast<std::int64_t>(rest);
    if (static_cast<double>(low) != rest) return decide_in_gmp<P>(x);
    integers[i] = Wide::from(Int128{high} * (Int128{1} << 63) + low);
  }
  return {evaluate<P>([&](std::size_t i) { return integers[i]; }).sign(), Stage::wide_integers};
}

/// The sign by a second filter, on scaled coordinates; zero if that is not certain either.
template <Polynomial P>
[[gnu::noinline]] Sign filter_scaled(const Coordinates<P>& x, const CommonScale<P>& scale) {
  Coordinates<P> scaled;
  unrolled<coordinate_count<P>>([&](auto i) { scaled[i] = scale.apply(i, x[i]); });
  for (std::size_t i = 0; i < x.size() && !scale.makes_integers(); ++i) {
    if (scale.undo(i, scaled[i]) != x[i]) return Sign::zero;
  }
  if constexpr (!is_classic<P>) {
    // Other polynomials mix leaves of unlike sizes, for which the largest on an axis is a poor bound.
    if (SafeRange(error_bound<P>.result.degree).holds(scaled)) {
      const Tracked tracked = evaluate<P>([&](std::size_t i) { return Tracked(scaled[i]); });
      return tracked.is_certain() ? sign_of(tracked.value) : Sign::zero;
    }
  }
  const Estimate retried = estimate<P>(scaled);
  return retried.is_certain<P>() ? retried.sign() : Sign::zero;
}

template <Polynomial P>
[[gnu::noinline]] EDGECASE_FLATTEN Decision decide_beyond_filter(const Coordinates<P>& x) {
  const CommonScale<P> scale(x);
  if (scale.is_extreme() || !is_classic<P>) {
    if (const Sign sign = filter_scaled<P>(x, scale); sign != Sign::zero) return {sign, Stage::scaled_filter};
    // An infinity would pass for an integer below. GMP's stage refuses it.
    if (std::ranges::any_of(x, [](double coordinate) { return std::isinf(coordinate); }))
      return decide_in_gmp<P>(x);
  }
  if (!scale.makes_integers()) {
    if constexpr (error_bound<P>.result.degree <= highest_wide_degree) {
      return decide_in_wide_integers<P>(x, scale);
    } else {
      return decide_in_gmp<P>(x);
    }
  }
  const auto integer = [&](std::size_t i) {
    return FixedInteger<narrow_bits>::from(static_cast<std::int64_t>(scale.apply(i, x[i])));
  };
  return {evaluate<P>(integer).sign(), Stage::narrow_integers};
}

extern template Decision decide_beyond_filter<Orient2d>(const Coordinates<Orient2d>&);
extern template Decision decide_beyond_filter<Orient3d>(const Coordinates<Orient3d>&);
extern template Decision decide_beyond_filter<Incircle>(const Coordinates<Incircle>&);
extern template Decision decide_beyond_filter<Insphere>(const Coordinates<Insphere>&);

}  // namespace edgecase::detail
