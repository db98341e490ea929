#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#if defined(__x86_64__) && !defined(__clang__)
#include <x86gprintrin.h>
#endif

#include "edgecase/predicates/detail/arguments.hpp"

namespace edgecase::detail {

using Limb = unsigned long long;
__extension__ using Int128 = __int128;
__extension__ using Uint128 = unsigned __int128;

/// An integer of magnitude below 2^Bits, in two's complement. The type of each result is wide enough to
/// hold it, so nothing overflows and no operation branches.
template <std::size_t Bits>
struct FixedInteger {
  static constexpr std::size_t size = Bits / 64 + 1;

  /// The least significant first.
  std::array<Limb, size> limbs;

  static FixedInteger from(Int128 value)
    requires(size <= 2)
  {
    if constexpr (size == 1) {
      return {{static_cast<Limb>(value)}};
    } else {
      return {{static_cast<Limb>(value), static_cast<Limb>(value >> 64)}};
    }
  }

  /// The limb of a sign extension: all ones when negative, else zero.
  Limb extension() const { return static_cast<Limb>(static_cast<std::int64_t>(limbs.back()) >> 63); }

  template <std::size_t Size>
  EDGECASE_INLINE std::array<Limb, Size> resized() const {
    std::array<Limb, Size> wider;
#pragma GCC unroll 32
    for (std::size_t i = 0; i < Size; ++i) wider[i] = i < size ? limbs[i] : extension();
    return wider;
  }

  EDGECASE_INLINE std::array<Limb, size> masked(Limb mask) const {
    std::array<Limb, size> kept;
#pragma GCC unroll 32
    for (std::size_t i = 0; i < size; ++i) kept[i] = limbs[i] & mask;
    return kept;
  }

  Sign sign() const {
    Limb any = 0;
    for (const Limb bits : limbs) any |= bits;
    return static_cast<Sign>(extension() | static_cast<Limb>(any != 0));
  }
};

/// Adds `operand` to the limbs of `target` from First up, or subtracts it. Limbs that it lacks count as zero.
template <bool Subtract, std::size_t First, std::size_t Size, std::size_t Length>
EDGECASE_INLINE inline void accumulate(std::array<Limb, Size>& target,
                                       const std::array<Limb, Length>& operand) {
  unsigned char carry = 0;
#pragma GCC unroll 32
  for (std::size_t i = First; i < Size; ++i) {
    const Limb term = i - First < Length ? operand[i - First] : 0;
#if defined(__x86_64__) && !defined(__clang__)
    // GCC emits add-with-carry instructions only for these intrinsics.
    Limb result;
    carry = Subtract ? _subborrow_u64(carry, target[i], term, &result)
                     : _addcarry_u64(carry, target[i], term, &result);
    target[i] = result;
#else
    const Uint128 result = Subtract ? Uint128{target[i]} - term - carry : Uint128{target[i]} + term + carry;
    target[i] = static_cast<Limb>(result);
    carry = (result >> 64) != 0;
#endif
  }
}

template <bool Subtract, std::size_t A, std::size_t B>
EDGECASE_INLINE inline auto combine(const FixedInteger<A>& a, const FixedInteger<B>& b) {
  using Result = FixedInteger<std::max(A, B) + 1>;
  Result result{a.template resized<Result::size>()};
  if constexpr (Result::size == 1) {
    result.limbs[0] = Subtract ? a.limbs[0] - b.limbs[0] : a.limbs[0] + b.limbs[0];
  } else {
    accumulate<Subtract, 0>(result.limbs, b.template resized<Result::size>());
  }
  return result;
}

template <std::size_t A, std::size_t B>
EDGECASE_INLINE inline auto operator+(const FixedInteger<A>& a, const FixedInteger<B>& b) {
  return combine<false>(a, b);
}

template <std::size_t A, std::size_t B>
EDGECASE_INLINE inline auto operator-(const FixedInteger<A>& a, const FixedInteger<B>& b) {
  return combine<true>(a, b);
}

EDGECASE_INLINE inline Int128 signed_product(Limb a, Limb b) {
  return Int128{static_cast<std::int64_t>(a)} * static_cast<std::int64_t>(b);
}

/// The unsigned product of a multi-limb number and one limb.
template <std::size_t Size>
EDGECASE_INLINE inline std::array<Limb, Size + 1> times_limb(const std::array<Limb, Size>& limbs,
                                                             Limb factor) {
  std::array<Limb, Size + 1> low{};
  std::array<Limb, Size> high;
#pragma GCC unroll 32
  for (std::size_t i = 0; i < Size; ++i) {
    const Uint128 product = Uint128{limbs[i]} * factor;
    low[i] = static_cast<Limb>(product);
    high[i] = static_cast<Limb>(product >> 64);
  }
  accumulate<false, 1>(low, high);
  return low;
}

/// Schoolbook multiplication.
template <std::size_t A, std::size_t B>
EDGECASE_INLINE inline FixedInteger<A + B> long_product(const FixedInteger<A>& a, const FixedInteger<B>& b) {
  using Result = FixedInteger<A + B>;
  constexpr std::size_t a_size = FixedInteger<A>::size, b_size = FixedInteger<B>::size;
  Result result{};
  unrolled<a_size>([&](auto i) EDGECASE_INLINE {
    const auto row = times_limb(b.limbs, a.limbs[i]);
    if constexpr (i == 0) {
      unrolled<std::min(b_size + 1, Result::size)>([&](auto j) EDGECASE_INLINE { result.limbs[j] = row[j]; });
    } else {
      accumulate<false, i>(result.limbs, row);
    }
  });
  // Read as unsigned, a negative factor of n limbs was too large by 2^(64 n).
  accumulate<true, a_size>(result.limbs, b.masked(a.extension()));
  accumulate<true, b_size>(result.limbs, a.masked(b.extension()));
  return result;
}

/// Left for the caller's EDGECASE_FLATTEN to inline, which it does once. Forced inline, this much code would
/// be optimised again in each function of the polynomial, and take twice as long to compile.
template <std::size_t A, std::size_t B>
inline FixedInteger<A + B> large_product(const FixedInteger<A>& a, const FixedInteger<B>& b) {
  return long_product(a, b);
}

template <std::size_t A, std::size_t B>
EDGECASE_INLINE inline auto operator*(const FixedInteger<A>& a, const FixedInteger<B>& b) {
  using Result = FixedInteger<A + B>;
  constexpr std::size_t a_size = FixedInteger<A>::size, b_size = FixedInteger<B>::size;
  if constexpr (a_size > b_size) {
    return b * a;
  } else if constexpr (Result::size == 1) {
    return Result{{a.limbs[0] * b.limbs[0]}};
  } else if constexpr (b_size == 1) {
    return Result::from(signed_product(a.limbs[0], b.limbs[0]));
  } else if constexpr (a_size == 1 && B < 127 && Result::size == 3) {
    // Reading the low limb as signed, and carrying its top bit, saves the corrections below.
    const Int128 low = signed_product(a.limbs[0], b.limbs[0]);
    const Int128 high = signed_product(a.limbs[0], b.limbs[1] + (b.limbs[0] >> 63)) + (low >> 64);
    return Result{{static_cast<Limb>(low), static_cast<Limb>(high), static_cast<Limb>(high >> 64)}};
  } else if constexpr (Result::size > 3) {
    return large_product(a, b);
  } else {
    return long_product(a, b);
  }
}

}  // namespace edgecase::detail
