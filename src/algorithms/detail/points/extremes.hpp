#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail {

/// The most points whose mesh every backend can number in 32 bits.
inline constexpr std::size_t most_points = std::size_t{1} << 28;

/// The extreme points of a set, and the scale of its coordinates.
struct Extremes {
  /// The least and the greatest point in lexicographic order, each the first of its equals. Both are extreme.
  Index least = 0;
  Index greatest = 0;
  /// A power of two that brings the largest coordinate near 1, so that heuristics cannot overflow.
  double scale = 1;
};

/// `points` is not empty. Throws std::invalid_argument for a coordinate that is not finite, and
/// std::length_error for more than `most_points`.
Extremes find_extremes(std::span<const Point2> points);
Extremes find_extremes(std::span<const Point3> points);

/// Throws as find_extremes does.
void require_usable(std::span<const Point2> points);

/// The first of each set of equal points.
std::vector<Index> distinct_in_lexicographic_order(std::span<const Point2> points);

}  // namespace edgecase::detail
