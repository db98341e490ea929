#pragma once

// Exact points in the plane, in GMP's integers.

#include <array>
#include <span>

#include <gmpxx.h>

#include "edgecase/checks/arithmetic/exact.hpp"

namespace edgecase::detail::checks::arrangement {

using Ends = std::array<Point2, 2>;
using Segments = std::span<const Ends>;
using Whole = std::array<mpz_class, 2>;
using Near = std::array<Length, 2>;

/// The point `scaled / weight`, in a frame's units. The weight is positive.
struct Rational {
  Whole scaled;
  mpz_class weight = 1;
  /// In the input's units, within 2^-50 of itself on each axis.
  Near near{};
};

/// Negative, zero or positive, in lexicographic order.
int compare(const Rational& p, const Rational& q);

/// (b - a) x (d - c).
mpz_class cross(const Whole& a, const Whole& b, const Whole& c, const Whole& d);

/// From p to the nearest point of a segment, within 2^-60 of the lengths between the three.
Length distance(const Ends& segment, const Near& p);

/// Segments as whole numbers of one unit, a power of two. Each runs from its lexicographically lower end.
class Frame {
 public:
  /// The unit also divides half of `spacing`.
  explicit Frame(Segments segments, double spacing = 0);

  Index size() const { return static_cast<Index>(ends_.size()); }
  const Ends& ends(Index segment) const { return ends_[segment]; }
  const std::array<Whole, 2>& whole_ends(Index segment) const { return whole_ends_[segment]; }

  /// Whether the unit divides both coordinates, which are finite.
  bool holds(const Point2& point) const;
  mpz_class whole(double value) const;
  Rational point(const Point2& point) const;
  /// `numerator / weight` in the input's units.
  Length length(const mpz_class& numerator, const mpz_class& weight = 1) const;

  /// Positive when p is on the left of the segment.
  int side(Index segment, const Rational& p) const;
  /// Positive when t points to the left of s.
  int turn(Index s, Index t) const;
  /// Whether they cross in one point inside both.
  bool cross_properly(Index s, Index t) const;
  /// Of their lines, which are not parallel.
  Rational crossing(Index s, Index t) const;

 private:
  int side_of_end(Index segment, Index other, std::size_t end) const;

  int unit_exponent_;
  std::vector<Ends> ends_;
  std::vector<std::array<Whole, 2>> whole_ends_;
};

}  // namespace edgecase::detail::checks::arrangement
