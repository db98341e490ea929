#pragma once

// A SIMD pair of doubles. Every 64-bit machine has such registers, so inlined code needs no dispatch.

#include <bit>
#include <cstdint>

#include "edgecase/predicates/polynomial.hpp"

namespace edgecase::detail {

using Pair = double __attribute__((vector_size(16)));
using PairBits = std::uint64_t __attribute__((vector_size(16)));

EDGECASE_INLINE inline Pair abs(Pair x) {
  return std::bit_cast<Pair>(std::bit_cast<PairBits>(x) & (~std::uint64_t{0} >> 1));
}

EDGECASE_INLINE inline Pair max(Pair a, Pair b) {
#ifdef __SSE2__
  // Against a constant, GCC makes four instructions of the comparison below.
  return __builtin_ia32_maxpd(a, b);
#else
  return a > b ? a : b;
#endif
}

EDGECASE_INLINE inline Pair min(Pair a, Pair b) {
#ifdef __SSE2__
  return __builtin_ia32_minpd(a, b);
#else
  return a < b ? a : b;
#endif
}

/// The sign bit of lane 0 in bit 0, and that of lane 1 in bit 1.
EDGECASE_INLINE inline unsigned sign_bits(Pair x) {
#ifdef __SSE2__
  return static_cast<unsigned>(__builtin_ia32_movmskpd(x));
#else
  const PairBits bits = std::bit_cast<PairBits>(x) >> 63;
  return static_cast<unsigned>(bits[0] | bits[1] << 1);
#endif
}

EDGECASE_INLINE inline Pair bitwise_or(Pair a, Pair b) {
  return std::bit_cast<Pair>(std::bit_cast<PairBits>(a) | std::bit_cast<PairBits>(b));
}

}  // namespace edgecase::detail
