#include <algorithm>
#include <cmath>

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "edgecase/algorithms/detail/hull/expansion_queue.hpp"
#include "edgecase/algorithms/detail/points/simplex.hpp"
#include "edgecase/predicates/adaptive.hpp"
#include "inputs.hpp"
#include "runs.hpp"

namespace edgecase::test {
namespace {

bool is_between(const Point3& p, const Point3& a, const Point3& b) {
  return !detail::facing_axis(a, b, p, Adaptive()) && std::min(a, b) <= p && p <= std::max(a, b);
}

bool is_in_triangle(const Point3& p, const Point3& a, const Point3& b, const Point3& c) {
  const auto axis = detail::facing_axis(a, b, c, Adaptive());
  if (!axis || Adaptive().orient3d(a, b, c, p) != Sign::zero) return false;
  const auto turn = [&](const Point3& u, const Point3& v, const Point3& w) {
    return Adaptive().orient2d(detail::project(u, *axis), detail::project(v, *axis),
                               detail::project(w, *axis));
  };
  const Sign outside = -turn(a, b, c);
  return turn(a, b, p) != outside && turn(b, c, p) != outside && turn(c, a, p) != outside;
}

bool is_in_tetrahedron(const Point3& p, const Point3& a, const Point3& b, const Point3& c, const Point3& d) {
  const Adaptive kernel;
  const Sign whole = kernel.orient3d(a, b, c, d);
  return whole != Sign::zero && kernel.orient3d(p, b, c, d) == whole &&
         kernel.orient3d(a, p, c, d) == whole && kernel.orient3d(a, b, p, d) == whole &&
         kernel.orient3d(a, b, c, p) == whole;
}

/// By Carathéodory's theorem, a point in the hull of others is in a simplex of them.
bool is_in_hull(const Point3& p, const std::vector<Point3>& others) {
  for (std::size_t a = 0; a < others.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (is_between(p, others[a], others[b])) return true;
      for (std::size_t c = 0; c < b; ++c) {
        const auto encloses = [&](const Point3& d) {
          return is_in_tetrahedron(p, others[a], others[b], others[c], d);
        };
        if (is_in_triangle(p, others[a], others[b], others[c])) return true;
        if (std::ranges::any_of(std::span(others).first(c), encloses)) return true;
      }
    }
  }
  return false;
}

std::vector<Index> extreme_by_brute_force(const std::vector<Point3>& points) {
  std::vector<Index> extreme;
  for (Index i = 0; i < points.size(); ++i) {
    std::vector<Point3> others = points;
    std::erase(others, points[i]);
    const bool is_first = std::ranges::find(points, points[i]) == points.begin() + i;
    if (is_first && !is_in_hull(points[i], others)) extreme.push_back(i);
  }
  return extreme;
}

RC_GTEST_PROP(Hull, VerticesAreTheFirstCopiesOfTheExtremePoints, ()) {
  Geometry input = draw_lattice_points(*rc::gen::element(2, 3));
  input.points.resize(std::min<std::size_t>(input.points.size(), 18));
  const std::vector<Index> extreme = extreme_by_brute_force(input.points);
  for (const Algorithm algorithm :
       {Algorithm::hull, input.dimension == 2 ? Algorithm::incremental_hull : Algorithm::fifo_hull}) {
    std::vector<Index> vertices = run(algorithm, input).output.vertices;
    std::ranges::sort(vertices);
    RC_ASSERT(vertices == extreme);
  }
}

TEST(Hull, OfNothingIsEmpty) {
  for (const int dimension : {2, 3}) EXPECT_EQ(run(Algorithm::hull, {.dimension = dimension}), Outcome());
}

TEST(Hull, OfOneRepeatedPointIsItsFirstCopy) {
  const Outcome hull = run(Algorithm::hull, {.points = {{0, 1, 2}, {-0.0, 1, 2}, {0, 1, 2}}});
  EXPECT_EQ(hull.dimension, 0);
  EXPECT_EQ(hull.output, (Subcomplex{{0}, {}}));
}

TEST(Hull, OfCollinearPointsIsTheirEnds) {
  const Outcome hull =
      run(Algorithm::hull, {.points = {{1, 1, 1}, {3, 3, 3}, {0, 0, 0}, {2, 2, 2}, {3, 3, 3}}});
  EXPECT_EQ(hull.dimension, 1);
  EXPECT_EQ(hull.output, (Subcomplex{{2, 1}, {}}));
}

TEST(Hull, InThePlaneIsOneCounterClockwisePolygon) {
  const Geometry square{.dimension = 2,
                        .points = {{0, 0, 0}, {0, 2, 0}, {1, 1, 0}, {2, 2, 0}, {1, 0, 0}, {2, 0, 0}}};
  const Outcome hull = run(Algorithm::hull, square);
  EXPECT_EQ(hull.dimension, 2);
  EXPECT_EQ(hull.output.faces, (IndexLists{{0, 5, 3, 1}}));
}

TEST(Hull, OfAnUprightSquareIsOnePolygon) {
  const Outcome hull =
      run(Algorithm::hull, {.points = {{0, 0, 0}, {2, 2, 2}, {1, 1, 1}, {2, 2, 0}, {0, 0, 2}}});
  EXPECT_EQ(hull.dimension, 2);
  EXPECT_EQ(hull.output.faces, (IndexLists{{0, 4, 1, 3}}));
}

TEST(Hull, OfATetrahedronFacesOutward) {
  const Outcome hull = run(Algorithm::hull, {.points = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}});
  EXPECT_EQ(hull.dimension, 3);
  EXPECT_EQ(hull.output.faces, (IndexLists{{0, 1, 3}, {0, 2, 1}, {0, 3, 2}, {1, 2, 3}}));
  EXPECT_EQ(hull.count, 0U);
}

TEST(Hull, FurthestFirstNeedsFewerExpansionsInACube) {
  const Geometry cube = family("uniform", 3, 20'000);
  const Outcome furthest = run(Algorithm::hull, cube);
  const Outcome fifo = run(Algorithm::fifo_hull, cube);
  EXPECT_EQ(furthest.output, fifo.output);
  EXPECT_LT(furthest.count, fifo.count);
}

TEST(Hull, FinishedRegionByRegionIsWholeAndTheSameOnEveryBackend) {
  const Geometry sphere = family("sphere", 3, 6 * detail::ExpansionQueue::most_in_order);
  const Outcome furthest = run(Algorithm::hull, sphere);
  EXPECT_EQ(faults(Algorithm::hull, sphere, furthest), "");
  EXPECT_EQ(furthest.output.vertices.size(), sphere.points.size());
}

/// The eyes that a queue gives for points along the x axis, pushed in a scattered order with their x as
/// height.
std::vector<Index> eyes_in_order(Index count, HullOrder order) {
  std::vector<Point3> points;
  for (Index i = 0; i < count; ++i) points.push_back({static_cast<double>(i), 0, 0});
  detail::ExpansionQueue queue(points, order);
  for (Index serial = 0; serial < count; ++serial) {
    const Index eye = serial * 5 % count;
    queue.push({points[eye][0], serial, {0, eye}});
  }
  std::vector<Index> eyes;
  while (const auto next = queue.pop([](const auto& entry) { return entry.expansion.eye == 5; }))
    eyes.push_back(next->eye);
  return eyes;
}

TEST(ExpansionQueue, KeepsItsOrderAndPassesOverWhatIsStale) {
  EXPECT_EQ(eyes_in_order(8, HullOrder::furthest), (std::vector<Index>{7, 6, 4, 3, 2, 1, 0}));
  EXPECT_EQ(eyes_in_order(8, HullOrder::fifo), (std::vector<Index>{0, 2, 7, 4, 1, 6, 3}));
  EXPECT_EQ(eyes_in_order(8, HullOrder::newest), (std::vector<Index>{3, 6, 1, 4, 7, 2, 0}));
}

TEST(ExpansionQueue, MakesNoRegionsUntilItIsLarge) {
  const auto eyes = eyes_in_order(detail::ExpansionQueue::most_in_order, HullOrder::furthest);
  EXPECT_TRUE(std::ranges::is_sorted(eyes, std::greater{}));
}

TEST(ExpansionQueue, FinishesOneRegionBeforeTheNextAndLosesNothing) {
  constexpr Index count = 4 * detail::ExpansionQueue::most_in_order;
  constexpr Index region = detail::ExpansionQueue::most_in_region;
  for (const HullOrder order : {HullOrder::furthest, HullOrder::fifo, HullOrder::newest}) {
    std::vector<Index> eyes = eyes_in_order(count, order);
    EXPECT_TRUE(std::ranges::is_sorted(eyes, {}, [](Index eye) { return eye / region; }));
    std::ranges::sort(eyes);
    EXPECT_EQ(std::ranges::adjacent_find(eyes), eyes.end());
    EXPECT_EQ(eyes.size(), count - 1);
  }
}

TEST(Hull, TakesTheSameStepsAtAnyScale) {
  for (const int dimension : {2, 3}) {
    const Geometry input = family("ball", dimension, 2000);
    for (const int exponent : {-700, 700, 1022}) {
      Geometry scaled = input;
      for (Point3& point : scaled.points) point = detail::scaled(point, std::ldexp(1.0, exponent));
      EXPECT_EQ(run(Algorithm::hull, scaled), run(Algorithm::hull, input)) << exponent;
    }
  }
}

}  // namespace
}  // namespace edgecase::test
