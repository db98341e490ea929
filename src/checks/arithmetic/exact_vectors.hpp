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

Vector to_exact(const Point3& p);
Exact dot(const Vector& a, const Vector& b);
Vector cross(const Vector& a, const Vector& b);

/// Rounds to a double's precision, but in the wider range of a Length.
Length approximately(const Exact& value);
Length length_of(const Vector& v);

/// An exact quotient. The denominator is positive.
struct Fraction {
  Exact numerator = 0, denominator = 1;

  Fraction operator-(const Fraction& f) const {
    return {numerator * f.denominator - f.numerator * denominator, denominator * f.denominator};
  }
  bool operator<(const Fraction& f) const { return numerator * f.denominator < f.numerator * denominator; }
  Length value() const { return approximately(numerator) / approximately(denominator); }
};

}  // namespace edgecase::detail::checks
