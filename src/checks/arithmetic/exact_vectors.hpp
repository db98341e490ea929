#pragma once

// Exact vectors and fractions.

#include <cmath>

#include <CGAL/Mpzf.h>

#include "edgecase/checks/arithmetic/exact.hpp"

namespace edgecase::detail::checks {

/// A binary fraction of any length: sums and products of doubles are exact in it.
using Exact = CGAL::Mpzf;

struct Vector {
  Exact x = 0, y = 0, z = 0;

  Vector operator+(const Vector& v) const { return {x + v.x, y + v.y, z + v.z}; }
  Vector operator-(const Vector& v) const { return {x - v.x, y - v.y, z - v.z}; }
  Vector operator-() const { return {-x, -y, -z}; }
  Vector operator*(const Exact& factor) const { return {x * factor, y * factor, z * factor}; }
  bool is_zero() const { return x.is_zero() && y.is_zero() && z.is_zero(); }
};

inline int sign_of(const Exact& value) { return value.sign(); }

Vector exactly(const Point3& p);
Exact dot(const Vector& a, const Vector& b);
Vector cross(const Vector& a, const Vector& b);

/// To a double's precision, in a Length's range.
Length approximately(const Exact& value);
Length length_of(const Vector& v);

/// Its denominator is positive.
struct Fraction {
  Exact over = 0, under = 1;

  Fraction operator-(const Fraction& f) const { return {over * f.under - f.over * under, under * f.under}; }
  bool operator<(const Fraction& f) const { return over * f.under < f.over * under; }
  Length value() const { return approximately(over) / approximately(under); }
};

}  // namespace edgecase::detail::checks
