#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <span>

// Convex combinations that are finite for all finite points, and keep a coordinate that all the points share.
namespace edgecase::detail::subdivision {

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

}  // namespace edgecase::detail::subdivision
