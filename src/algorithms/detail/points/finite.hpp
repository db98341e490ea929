#pragma once

#include <cmath>
#include <stdexcept>

#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail {

template <std::size_t D>
bool all_finite(const std::array<double, D>& point) {
  bool finite = true;
  for (const double x : point) finite = finite && std::isfinite(x);
  return finite;
}

/// Throws std::invalid_argument unless every coordinate is finite, as every kernel needs.
template <std::size_t D>
void require_finite_point(const std::array<double, D>& point) {
  if (!all_finite(point)) throw std::invalid_argument("a coordinate is not finite");
}

}  // namespace edgecase::detail
