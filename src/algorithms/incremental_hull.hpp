#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include "edgecase/algorithms/detail/hull/flat_hull.hpp"
#include "edgecase/algorithms/detail/points/extremes.hpp"
#include "edgecase/algorithms/detail/points/simplex.hpp"
#include "edgecase/algorithms/failure.hpp"
#include "edgecase/algorithms/results.hpp"

namespace edgecase {
namespace detail {

/// If the point is strictly beyond an edge, replaces the chain round the first such edge that it is on or
/// beyond, and returns true.
template <Kernel K>
bool extend_polygon(std::vector<Index>& polygon, std::span<const Point2> points, Index point,
                    const K& kernel) {
  const std::size_t size = polygon.size();
  const auto after = [&](std::size_t corner) { return corner + 1 == size ? 0 : corner + 1; };
  const auto before = [&](std::size_t corner) { return (corner == 0 ? size : corner) - 1; };
  const auto turn = [&](std::size_t edge) {
    return kernel.orient2d(points[polygon[edge]], points[polygon[after(edge)]], points[point]);
  };
  std::size_t first = 0;
  while (first < size && turn(first) != Sign::negative) ++first;
  if (first == size) return false;

  // True signs leave at least one edge out of the chain.
  StepBudget budget(size - 2, "the search for the edges that a point sees");
  std::size_t last = after(first);
  for (; turn(last) != Sign::positive; last = after(last)) budget.step();
  for (; turn(before(first)) != Sign::positive; first = before(first)) budget.step();

  std::vector<Index> extended;
  for (std::size_t corner = last; corner != first; corner = after(corner))
    extended.push_back(polygon[corner]);
  extended.insert(extended.end(), {polygon[first], point});
  polygon = std::move(extended);
  return true;
}

template <Kernel K>
[[gnu::noinline]] Outline incremental_outline(std::span<const Point2> points, const K& kernel) {
  const Extremes extremes = find_extremes(points);
  std::vector<Index> order(points.size());
  std::iota(order.begin(), order.end(), Index{0});
  Outline outline{{extremes.least}};
  if (lead_with_triangle(points, order, kernel)) {
    outline.corners.assign(order.begin(), order.begin() + 3);
    for (const Index point : std::span(order).subspan(3)) {
      if (extend_polygon(outline.corners, points, point, kernel)) ++outline.expansions;
    }
  } else if (extremes.greatest != extremes.least) {
    outline.corners.push_back(extremes.greatest);
  }
  return outline;
}

}  // namespace detail

/// The convex hull of points in the plane, added one by one in the order given. This is the algorithm that
/// Kettner, Mehlhorn, Pion, Schirra and Yap break in "Classroom examples of robustness problems in geometric
/// computations", and it is here to show those failures. Each point may look at every edge, so it takes time
/// in proportion to points times corners: prefer convex_hull, whose promises it otherwise shares.
///
/// Throws OutOfSteps when an inexact kernel lets a point see every edge.
template <TriangleMesh Mesh, Kernel K>
Hull<Mesh> incremental_hull(std::span<const Point2> points, const K& kernel) {
  if (points.empty()) return {};
  return detail::flat_hull<Mesh>(detail::incremental_outline(points, kernel));
}

}  // namespace edgecase
