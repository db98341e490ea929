#pragma once

#include <cmath>

#include <gmpxx.h>

#include "edgecase/checks/arithmetic/exact.hpp"

namespace edgecase::detail::checks {

/// The quotient times 2^exponent, to a double's precision but in a Length's range.
inline Length to_length(const mpz_class& numerator, const mpz_class& denominator, int exponent = 0) {
  long above = 0, below = 0;
  const Length top = mpz_get_d_2exp(&above, numerator.get_mpz_t());
  const Length bottom = mpz_get_d_2exp(&below, denominator.get_mpz_t());
  return std::ldexp(top / bottom, static_cast<int>(above - below) + exponent);
}

inline Length to_length(const mpq_class& value) { return to_length(value.get_num(), value.get_den()); }

}  // namespace edgecase::detail::checks
