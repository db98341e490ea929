#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

#include "edgecase/algorithms/detail/points/split_mix.hpp"
#include "edgecase/predicates/polynomial.hpp"
#include "edgecase/topology/geometry.hpp"

// Floating-point guesses at which point lies furthest out. Any guess gives the right hull; a good one gives
// it sooner. Coordinates are first multiplied by Extremes::scale, so no guess is infinite or NaN.
namespace edgecase::detail {

// Functions of these names in this namespace would hide the algebra from every polynomial that is included
// later.
using algebra::cross;
using algebra::difference;
using algebra::dot;

template <std::size_t D>
std::array<double, D> scaled(std::array<double, D> point, double scale) {
  for (double& x : point) x *= scale;
  return point;
}

/// Scaled distance from a line or a plane: positive to the right of the line from a to b, and on the side
/// from which a, b, c turn counter-clockwise.
template <std::size_t D>
class Height {
 public:
  using Point = std::array<double, D>;

  Height() = default;

  Height(const Point& a, const Point& b, double scale)
    requires(D == 2)
      : origin_(scaled(a, scale)), scale_(scale) {
    const Point along = difference(scaled(b, scale), origin_);
    set_normal({along[1], -along[0]});
  }

  Height(const Point& a, const Point& b, const Point& c, double scale)
    requires(D == 3)
      : origin_(scaled(a, scale)), scale_(scale) {
    set_normal(cross(difference(scaled(b, scale), origin_), difference(scaled(c, scale), origin_)));
  }

  double operator()(const Point& point) const {
    return dot(normal_, difference(scaled(point, scale_), origin_));
  }

 private:
  void set_normal(const Point& direction) {
    const double length = std::sqrt(dot(direction, direction));
    normal_ = length > 0 ? scaled(direction, 1 / length) : Point{};
  }

  Point origin_{};
  Point normal_{};
  double scale_ = 1;
};

/// The highest of the points offered to it.
///
/// Ties go by a lot drawn from the coordinates. Where doubles cannot tell heights apart, the choice is then
/// random, which keeps sorted input from taking quadratic time. Of equal points, the first offered wins.
struct Furthest {
  double height = -std::numeric_limits<double>::infinity();
  Index point = 0;

  template <std::size_t D>
  void offer(std::span<const std::array<double, D>> points, Index offered, double offered_height) {
    if (offered_height < height) return;
    if (offered_height == height && lot(points[offered]) <= lot(points[point])) return;
    height = offered_height;
    point = offered;
  }

 private:
  template <std::size_t D>
  static std::uint64_t lot(const std::array<double, D>& coordinates) {
    std::uint64_t bits = 0;
    // Adding zero turns -0 into its equal, +0.
    for (const double x : coordinates) bits = split_mix(bits ^ std::bit_cast<std::uint64_t>(x + 0.0));
    return bits;
  }
};

}  // namespace edgecase::detail
