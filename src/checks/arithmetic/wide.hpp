#pragma once

#include <algorithm>
#include <cmath>

#include "edgecase/checks/arithmetic/exact.hpp"

namespace edgecase::detail::checks::refined {

/// A vector with 11 more bits than doubles have, and a range in which their sums and products do not
/// overflow.
struct Wide {
  std::array<Length, 3> parts{};

  Wide() = default;
  Wide(Length x, Length y, Length z) : parts{x, y, z} {}
  explicit Wide(const Point3& p) : parts{p[0], p[1], p[2]} {}

  Length operator[](std::size_t axis) const { return parts[axis]; }
  Wide& operator+=(const Wide& b) { return *this = *this + b; }
  friend Wide operator+(const Wide& a, const Wide& b) { return {a[0] + b[0], a[1] + b[1], a[2] + b[2]}; }
  friend Wide operator-(const Wide& a, const Wide& b) { return {a[0] - b[0], a[1] - b[1], a[2] - b[2]}; }
  friend Wide operator*(Length k, const Wide& a) { return {k * a[0], k * a[1], k * a[2]}; }
  friend Wide operator/(const Wide& a, Length k) { return {a[0] / k, a[1] / k, a[2] / k}; }

  Length dot(const Wide& b) const { return parts[0] * b[0] + parts[1] * b[1] + parts[2] * b[2]; }
  Wide cross(const Wide& b) const {
    const Wide& a = *this;
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
  }
  Length norm() const { return std::sqrt(dot(*this)); }
  Length largest() const { return std::max({std::abs(parts[0]), std::abs(parts[1]), std::abs(parts[2])}); }
};

}  // namespace edgecase::detail::checks::refined
