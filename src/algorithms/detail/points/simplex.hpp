#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "edgecase/algorithms/detail/hull/heights.hpp"
#include "edgecase/algorithms/detail/points/extremes.hpp"
#include "edgecase/algorithms/detail/points/space_vectors.hpp"
#include "edgecase/predicates/kernel.hpp"
#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail {

/// An axis along which a triangle is seen to have an area. There is none when its corners are collinear.
template <Kernel K>
std::optional<std::size_t> facing_axis(const Point3& a, const Point3& b, const Point3& c, const K& kernel) {
  for (const std::size_t axis : {2U, 1U, 0U}) {
    if (kernel.orient2d(project(a, axis), project(b, axis), project(c, axis)) != Sign::zero) return axis;
  }
  return std::nullopt;
}

/// The point with the greatest `distance`, if it `qualifies`. Otherwise the first point that does, if any.
template <std::invocable<const Point3&> Distance, std::predicate<const Point3&> Test>
std::optional<Index> furthest_that(std::span<const Point3> points, Distance distance, Test qualifies) {
  Furthest furthest;
  for (Index i = 0; i < points.size(); ++i) furthest.offer(points, i, distance(points[i]));
  if (qualifies(points[furthest.point])) return furthest.point;
  for (Index i = 0; i < points.size(); ++i) {
    if (qualifies(points[i])) return i;
  }
  return std::nullopt;
}

/// One to four affinely independent points whose affine hull holds all the others, chosen greedily to be far
/// apart. If there are four, their orient3d is negative.
template <Kernel K>
std::vector<Index> spanning_simplex(std::span<const Point3> points, const Extremes& extremes,
                                    const K& kernel) {
  if (extremes.least == extremes.greatest) return {extremes.least};
  std::vector<Index> simplex{extremes.least, extremes.greatest};
  const Point3 a = points[simplex[0]];
  const Point3 b = points[simplex[1]];
  const double scale = extremes.scale;

  const Point3 origin = scaled(a, scale);
  const Point3 along = difference(scaled(b, scale), origin);
  const std::optional<Index> third = furthest_that(
      points,
      [&](const Point3& p) {
        const Point3 area = cross(along, difference(scaled(p, scale), origin));
        return dot(area, area);
      },
      [&](const Point3& p) { return p != a && p != b && facing_axis(a, b, p, kernel).has_value(); });
  if (!third) return simplex;
  simplex.push_back(*third);
  const Point3 c = points[*third];

  const Height<3> height(a, b, c, scale);
  const std::optional<Index> fourth = furthest_that(
      points, [&](const Point3& p) { return std::abs(height(p)); },
      [&](const Point3& p) {
        return p != a && p != b && p != c && kernel.orient3d(a, b, c, p) != Sign::zero;
      });
  if (!fourth) return simplex;
  simplex.push_back(*fourth);
  if (kernel.orient3d(a, b, c, points[*fourth]) == Sign::positive) std::swap(simplex[0], simplex[1]);
  return simplex;
}

/// Brings the first triangle of `order` to its front, counter-clockwise, and keeps the order of the rest.
/// False if all points are collinear.
template <Kernel K>
bool lead_with_triangle(std::span<const Point2> points, std::span<Index> order, const K& kernel) {
  const Point2 a = points[order[0]];
  const auto second = std::ranges::find_if(order, [&](Index i) { return points[i] != a; });
  if (second == order.end()) return false;
  const Point2 b = points[*second];
  const auto third = std::find_if(second, order.end(), [&](Index i) {
    return points[i] != a && points[i] != b && kernel.orient2d(a, b, points[i]) != Sign::zero;
  });
  if (third == order.end()) return false;
  std::rotate(order.begin() + 1, second, second + 1);
  std::rotate(order.begin() + 2, third, third + 1);
  if (kernel.orient2d(a, b, points[order[2]]) == Sign::negative) std::swap(order[0], order[1]);
  return true;
}

}  // namespace edgecase::detail
