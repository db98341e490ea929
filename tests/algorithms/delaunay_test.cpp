#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <set>

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "edgecase/algorithms/detail/points/insertion_order.hpp"
#include "edgecase/algorithms/detail/points/split_mix.hpp"
#include "edgecase/generators/generator.hpp"
#include "edgecase/predicates/adaptive.hpp"
#include "inputs.hpp"
#include "runs.hpp"

namespace edgecase::test {
namespace {

std::set<std::set<Point3>> triangles_by_position(const Geometry& input) {
  std::set<std::set<Point3>> triangles;
  const Outcome outcome = run(Algorithm::delaunay, input);
  for (const auto face : outcome.output.faces) {
    triangles.insert({input.points[face[0]], input.points[face[1]], input.points[face[2]]});
  }
  return triangles;
}

RC_GTEST_PROP(Delaunay, DoesNotDependOnTheOrderOfThePoints, ()) {
  const Geometry input = draw_lattice_points(2);
  Geometry sorted = input;
  std::ranges::sort(sorted.points);
  RC_ASSERT(triangles_by_position(input) == triangles_by_position(sorted));
}

RC_GTEST_PROP(Delaunay, KeepsTheFirstOfEqualPointsAndCountsTheRest, ()) {
  const Geometry input = draw_lattice_points(2);
  std::set<Point3> seen;
  std::vector<Index> firsts;
  for (Index i = 0; i < input.points.size(); ++i) {
    if (seen.insert(input.points[i]).second) firsts.push_back(i);
  }
  Outcome outcome = run(Algorithm::delaunay, input);
  std::ranges::sort(outcome.output.vertices);
  RC_ASSERT(outcome.output.vertices == firsts);
  RC_ASSERT(outcome.count == input.points.size() - firsts.size());
}

TEST(Delaunay, OfNothingIsEmpty) { EXPECT_EQ(run(Algorithm::delaunay, {.dimension = 2}), Outcome()); }

TEST(Delaunay, OfCollinearPointsIsTheDistinctOnesInOrder) {
  const Geometry line{.dimension = 2, .points = {{2, 4, 0}, {0, 0, 0}, {2, 4, 0}, {1, 2, 0}}};
  EXPECT_EQ(run(Algorithm::delaunay, line), (Outcome{"", 1, {{1, 3, 0}, {}}, 1}));
}

TEST(Delaunay, OfOneRepeatedPointIsItsFirstCopy) {
  const Geometry point{.dimension = 2, .points = {{0, 4, 0}, {-0.0, 4, 0}}};
  EXPECT_EQ(run(Algorithm::delaunay, point), (Outcome{"", 0, {{0}, {}}, 1}));
}

TEST(Delaunay, SplitsASquareByTheDiagonalThatAvoidsItsGreatestCorner) {
  const Geometry square{.dimension = 2, .points = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}};
  EXPECT_EQ(run(Algorithm::delaunay, square).output.faces, (IndexLists{{0, 1, 3}, {1, 2, 3}}));
}

// The inner point lies in every circle, and comes late enough to be too much for a SmallCavity.
TEST(Delaunay, TakesAPointInsideALongRing) {
  constexpr Index corners = 1000;
  Geometry input{.dimension = 2};
  for (Index i = 0; i < corners; ++i) {
    const double angle = 2 * std::numbers::pi * i / corners;
    input.points.push_back({std::cos(angle), std::sin(angle), 0});
  }
  input.points.push_back({0.5, -0.5, 0});
  EXPECT_EQ(faults(Algorithm::delaunay, input, run(Algorithm::delaunay, input)), "");
}

RC_GTEST_PROP(DivideAndConquer, BreaksEveryTieAsInsertionDoes, ()) {
  const Geometry input = draw_lattice_points(2);
  RC_ASSERT(run_divide_and_conquer(input, Erased<Adaptive>()) == run(Algorithm::delaunay, input));
}

TEST(DivideAndConquer, AgreesWithInsertionOnEveryFamilyOfPoints) {
  for (const Generator& generator : generators()) {
    if (generator.makes != Makes::points) continue;
    const Geometry input = generate(generator, {.size = 150, .dimension = 2});
    EXPECT_EQ(run_divide_and_conquer(input, Erased<Adaptive>()), run(Algorithm::delaunay, input))
        << generator.name;
  }
}

TEST(DivideAndConquer, SortsCoordinatesOfAnyRange) {
  Geometry input{.dimension = 2};
  for (const double x : {-1.7e308, -1.0, -0.0, 0.0, 5e-324, 1e-323, 1.7e308}) {
    for (const double y : {1.7e308, 5e-324, 0.0, -1.7e308}) input.points.push_back({x, y, 0});
  }
  EXPECT_EQ(run_divide_and_conquer(input, Erased<Adaptive>()), run(Algorithm::delaunay, input));
}

// run_divide_and_conquer audits each mesh and compares the backends.
TEST(DivideAndConquer, GivesUpOrKeepsItsMeshSoundUnderAKernelThatLies) {
  std::set<std::string> endings;
  for (std::uint64_t seed = 1; seed <= 400; ++seed) {
    const Geometry input = generate(generators()[0], {.size = 4 + seed % 30, .seed = seed, .dimension = 2});
    endings.insert(run_divide_and_conquer(input, Liar(1 + seed % 12)).failure.substr(0, 20));
  }
  EXPECT_EQ(endings, (std::set<std::string>{"", "gave up: a merge joi", "gave up: the hull pa",
                                            "hang: the search for"}));
}

TEST(InsertionOrder, IsAPermutationWithShortSteps) {
  constexpr Index side = 128;
  std::vector<Point2> points;
  for (Index i = 0; i < side * side; ++i) {
    const Index row = i / side;
    points.push_back({1.0 * row, 1.0 * (i * 37 % side)});
  }
  auto order = detail::insertion_order(points);
  double length = 0;
  for (std::size_t i = 1; i < order.size(); ++i) {
    length += std::hypot(points[order[i]][0] - points[order[i - 1]][0],
                         points[order[i]][1] - points[order[i - 1]][1]);
  }
  EXPECT_LT(length, 1.6 * side * side);
  detail::LargeVector<Index> all(points.size());
  std::iota(all.begin(), all.end(), Index{0});
  std::ranges::sort(order);
  EXPECT_EQ(order, all);
}

// Under an inexact kernel the order decides the result, so stored trials depend on it.
TEST(InsertionOrder, IsThatOfTheFirstRelease) {
  const auto hash_of_order = [](std::uint64_t size) {
    std::vector<Point2> points(size);
    for (std::uint64_t i = 0; i < size; ++i) {
      const auto x = static_cast<double>(detail::split_mix(2 * i) >> 44);
      points[i] = {x * x / (1 << 20), static_cast<double>(detail::split_mix(2 * i + 1) >> 44)};
    }
    std::uint64_t hash = 0;
    for (const Index i : detail::insertion_order(points)) hash = detail::split_mix(hash + i);
    return hash;
  };
  EXPECT_EQ(hash_of_order(100), 0xc5ac52cf2dc10738);
  EXPECT_EQ(hash_of_order(5'000), 0x31025ad69b34f13f);
  EXPECT_EQ(hash_of_order(2'500'000), 0xa9209c06358205fd);
}

}  // namespace
}  // namespace edgecase::test
