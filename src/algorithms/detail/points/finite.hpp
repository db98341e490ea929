#pragma once

#include <cmath>
#include <stdexcept>

#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail {

inline bool all_finite(const Point3& p) {
  return std::isfinite(p[0]) && std::isfinite(p[1]) && std::isfinite(p[2]);
}

/// Throws std::invalid_argument unless every coordinate is finite, as every kernel needs.
inline void require_finite_point(const Point3& point) {
  if (!all_finite(point)) throw std::invalid_argument("a coordinate is not finite");
}

}  // namespace edgecase::detail
