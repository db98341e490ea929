#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <span>

#include "edgecase/algorithms/detail/points/space_vectors.hpp"
#include "edgecase/predicates/polynomial.hpp"

namespace edgecase::detail::subdivision {

/// The same bits on every machine, which libm does not promise. Within 2^-51, and exact where the answer is
/// rational. The angle must be within two turns of 0.
constexpr double cos_degrees(double angle) {
  if (angle < 0) angle = -angle;
  if (angle > 360) angle -= 360;
  if (angle > 180) angle = 360 - angle;
  const double sign = angle > 90 ? -1 : 1;
  if (angle > 90) angle = 180 - angle;
  if (angle == 60) return sign / 2;
  // Taylor's series: of the cosine up to 45 degrees, and of the complement's sine beyond.
  const bool as_sine = angle > 45;
  const double x = (as_sine ? 90 - angle : angle) * 0.017453292519943295;
  double sum = 1;
  for (int power = as_sine ? 19 : 18; power > 1; power -= 2) sum = 1 - x * x / (power * (power - 1)) * sum;
  return sign * (as_sine ? x * sum : sum);
}

constexpr double sin_degrees(double angle) { return cos_degrees(angle - 90); }

/// The averages of these are finite for all finite points, and keep a coordinate that all the points share.
template <std::size_t Size>
using Tuple = std::array<double, Size>;

template <std::size_t Size>
Tuple<Size> midpoint_of(const Tuple<Size>& a, const Tuple<Size>& b) {
  Tuple<Size> result;
  for (std::size_t axis = 0; axis < Size; ++axis) result[axis] = std::midpoint(a[axis], b[axis]);
  return result;
}

/// The average in which each of `others` has `weight`, and `centre` has what remains of 1.
template <std::size_t Size>
Tuple<Size> weighted_average(const Tuple<Size>& centre, std::span<const Tuple<Size>> others, double weight) {
  const auto along = [&](std::size_t axis, double scale) {
    double sum = 0;
    for (const Tuple<Size>& other : others) sum += scale * other[axis] - scale * centre[axis];
    return scale * centre[axis] + weight * sum;
  };
  constexpr double most = std::numeric_limits<double>::max();
  Tuple<Size> result;
  for (std::size_t axis = 0; axis < Size; ++axis) {
    result[axis] = along(axis, 1);
    if (!std::isfinite(result[axis])) result[axis] = std::clamp(along(axis, 0x1p-64) * 0x1p64, -most, most);
  }
  return result;
}

template <std::size_t Size>
Tuple<Size> centroid(std::span<const Tuple<Size>> points) {
  return weighted_average(points.front(), points.subspan(1), 1 / static_cast<double>(points.size()));
}

inline Point3 operator+(const Point3& a, const Point3& b) { return {a[0] + b[0], a[1] + b[1], a[2] + b[2]}; }
inline Point3 operator-(const Point3& a, const Point3& b) { return {a[0] - b[0], a[1] - b[1], a[2] - b[2]}; }
inline Point3 operator*(double k, const Point3& a) { return {k * a[0], k * a[1], k * a[2]}; }
inline Point3 operator/(const Point3& a, double k) { return {a[0] / k, a[1] / k, a[2] / k}; }
inline Point3& operator+=(Point3& a, const Point3& b) { return a = a + b; }

/// Of length 1, however short the vector; zero stays zero.
inline Point3 unit_or_zero(const Point3& a) {
  const double largest = max_norm(a);
  if (largest == 0) return {};
  const Point3 scaled = a / largest;
  return 1 / std::sqrt(algebra::dot(scaled, scaled)) * scaled;
}

}  // namespace edgecase::detail::subdivision
