#pragma once

// Many points against one line, plane or circle. The varying point is the predicate's first, so whatever
// depends only on the others is computed once.
//
// `signs[i]` is what the kernel's own predicate gives for point i. `values`, unless null, gets the
// determinant in plain doubles under every kernel, the same on every machine: a guide to which point is
// furthest, which can overflow or underflow. Both hold `points.size` entries.
//
// `Float64`, `Adaptive` and `Snap` use the widest vectors of the machine they run on, the last two as a
// filter before their own exact stages. Any other kernel is called once a point.

#include <array>
#include <concepts>
#include <cstddef>

#include "edgecase/predicates/detail/arguments.hpp"
#include "edgecase/predicates/float_kernel.hpp"

namespace edgecase {

class Adaptive;
class Snap;

/// Points as a structure of arrays, one for each axis. The arrays need no alignment or padding.
template <std::size_t Dimension>
struct Columns {
  std::array<const double*, Dimension> axes;
  std::size_t size;

  std::array<double, Dimension> operator[](std::size_t index) const {
    std::array<double, Dimension> point;
    for (std::size_t axis = 0; axis < Dimension; ++axis) point[axis] = axes[axis][index];
    return point;
  }
};

namespace detail {

struct Batch {
  const double* const* columns;
  std::size_t size;
  /// The coordinates of the points after the first.
  const double* fixed;
  Sign* signs;
  double* values;
  /// Whether to write zero for every sign that the filter cannot prove.
  bool filtered;
};

/// Runs a batch in SIMD. Returns whether the filter left any sign undecided.
bool run_in_vectors(Orient2d, const Batch& batch);
bool run_in_vectors(Orient3d, const Batch& batch);
bool run_in_vectors(Incircle, const Batch& batch);

template <Polynomial P, Kernel K>
void run_batch(const K& kernel, const Columns<P::dimension>& points, Sign* signs, double* values,
               const auto&... fixed) {
  constexpr bool filtered = std::same_as<K, Adaptive> || std::same_as<K, Snap>;
  if constexpr (filtered || std::same_as<K, Float64>) {
    const auto coordinates = flatten(fixed...);
    if (!run_in_vectors(P{},
                        {points.axes.data(), points.size, coordinates.data(), signs, values, filtered})) {
      return;
    }
    for (std::size_t i = 0; i < points.size; ++i) {
      if (signs[i] == Sign::zero) signs[i] = call_member<P>(kernel, points[i], fixed...);
    }
  } else {
    for (std::size_t i = 0; i < points.size; ++i) {
      signs[i] = call_member<P>(kernel, points[i], fixed...);
      if (values != nullptr) values[i] = P::evaluate(points[i], fixed...);
    }
  }
}

}  // namespace detail

/// orient2d(points[i], b, c): positive to the left of the line from b to c.
template <Kernel K>
void orient2d_batch(const K& kernel, const Columns<2>& points, const Point2& b, const Point2& c, Sign* signs,
                    double* values = nullptr) {
  detail::run_batch<Orient2d>(kernel, points, signs, values, b, c);
}

/// orient3d(points[i], b, c, d): positive on the side from which b, c, d turn counter-clockwise.
template <Kernel K>
void orient3d_batch(const K& kernel, const Columns<3>& points, const Point3& b, const Point3& c,
                    const Point3& d, Sign* signs, double* values = nullptr) {
  detail::run_batch<Orient3d>(kernel, points, signs, values, b, c, d);
}

/// incircle(points[i], b, c, d): positive outside the circle through a counter-clockwise b, c, d.
template <Kernel K>
void incircle_batch(const K& kernel, const Columns<2>& points, const Point2& b, const Point2& c,
                    const Point2& d, Sign* signs, double* values = nullptr) {
  detail::run_batch<Incircle>(kernel, points, signs, values, b, c, d);
}

}  // namespace edgecase
