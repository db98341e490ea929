#pragma once

#include <cmath>

#include "edgecase/algorithms/detail/points/space_vectors.hpp"
#include "edgecase/predicates/polynomial.hpp"

namespace edgecase::detail::subdivision {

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
