#include "edgecase/algorithms/detail/planar/constrained_triangulation.hpp"

#include <algorithm>
#include <set>

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "edgecase/checks/delaunay/delaunay.hpp"
#include "edgecase/generators/degenerate.hpp"
#include "edgecase/predicates/adaptive.hpp"
#include "edgecase/predicates/float_kernel.hpp"

namespace edgecase::detail {
namespace {

const Adaptive exact_kernel;

std::vector<Point2> on_lattice(std::size_t count, Random& random) {
  std::vector<Point2> points(count);
  for (Point2& p : points) p = {static_cast<double>(random.below(6)), static_cast<double>(random.below(6))};
  return points;
}

/// Whether they cross where there is no site.
bool cross_between_sites(const Sites& sites, const Constraint& s, const Constraint& t) {
  const auto separates = [&](const Constraint& line, const Constraint& ends) {
    return sites.orient(line.from, line.to, ends.from) * sites.orient(line.from, line.to, ends.to) ==
           Sign::negative;
  };
  for (Index p = 0; p < sites.size(); ++p) {
    if (sites.orient(s.from, s.to, p) == Sign::zero && sites.orient(t.from, t.to, p) == Sign::zero)
      return false;
  }
  return separates(s, t) && separates(t, s);
}

Violations judged_as_delaunay(std::span<const Point2> points, const ConstrainedTriangulation& result) {
  Geometry lifted;
  for (const Point2& p : points) lifted.points.push_back({p[0], p[1], 0});
  const std::set<Index> distinct(result.representatives.begin(), result.representatives.end());
  Subcomplex output{{distinct.begin(), distinct.end()}, {}};
  for (const auto& triangle : result.triangles) output.faces.add(triangle);
  return check_delaunay(lifted, output);
}

RC_GTEST_PROP(ConstrainedTriangulation, TilesTheHullAlongTheConstraintsOrFindsACrossing,
              (std::uint64_t seed)) {
  Random random(seed);
  for (int round = 0; round < 8; ++round) {
    const std::vector<Point2> points = on_lattice(1 + random.below(24), random);
    const PointSites sites(points, exact_kernel);
    std::vector<Constraint> constraints;
    bool crossed = false;
    for (int tries = 0; tries < 16; ++tries) {
      const Constraint next{static_cast<Index>(random.below(points.size())),
                            static_cast<Index>(random.below(points.size())), 0};
      const bool crosses = std::ranges::any_of(
          constraints, [&](const Constraint& other) { return cross_between_sites(sites, next, other); });
      if (crosses && random.below(8) != 0) continue;
      crossed = crossed || crosses;
      constraints.push_back(next);
    }
    const ConstrainedOptions options{Cover::hull, random.below(3)};
    if (crossed) {
      RC_ASSERT_THROWS_AS(triangulate_sites(sites, constraints, options), ConstraintsCross);
      continue;
    }
    const ConstrainedTriangulation result = triangulate_sites(sites, constraints, options);
    for (const Violation& fault : judged_as_delaunay(points, result))
      RC_ASSERT(fault.invariant == "empty-circle");

    std::set<std::pair<Index, Index>> marked, links;
    for (std::size_t side = 0; side < result.twins.size(); ++side) {
      const auto& corners = result.triangles[side / 3];
      if (result.constrained[side]) marked.insert(std::minmax(corners[side % 3], corners[(side + 1) % 3]));
    }
    for (std::size_t c = 0; c < constraints.size(); ++c) {
      const auto chain = result.chains[c];
      RC_ASSERT(chain.front() == result.representatives[constraints[c].from]);
      RC_ASSERT(chain.back() == result.representatives[constraints[c].to]);
      for (std::size_t i = 1; i < chain.size(); ++i) links.insert(std::minmax(chain[i - 1], chain[i]));
    }
    RC_ASSERT(result.triangles.empty() || marked == links);
  }
}

RC_GTEST_PROP(ConstrainedTriangulation, FlipsToDelaunayAndSurvivesWrongSigns, (std::uint64_t seed)) {
  Random random(seed);
  std::vector<Point2> points;
  for (const Point3& p : degenerate_points(2, random).points) points.push_back({p[0], p[1]});
  const ConstrainedOptions options{Cover::hull, points.size()};
  RC_ASSERT(
      judged_as_delaunay(points, triangulate_sites(PointSites(points, exact_kernel), {}, options)).empty());

  std::vector<Constraint> ring;
  for (Index i = 0; i < points.size(); ++i) ring.push_back({i, static_cast<Index>((i + 1) % points.size())});
  try {
    const auto result = triangulate_sites(PointSites(points, Float32()), ring, options);
    RC_ASSERT(result.twins.size() == 3 * result.triangles.size());
  } catch (const Contradiction&) {
  } catch (const ConstraintsCross&) {
  }
}

TEST(ConstrainedTriangulation, CoversWhatIsWoundRound) {
  // Three nested triangles: a shell, a hole, and an island that runs clockwise.
  const std::vector<Point2> points{{0, 0},  {30, 0}, {0, 30}, {1, 1}, {1, 20},
                                   {20, 1}, {2, 2},  {2, 9},  {9, 2}};
  std::vector<Constraint> rings;
  for (Index i = 0; i < 9; ++i) rings.push_back({i, i % 3 == 2 ? i - 2 : i + 1});
  const ConstrainedTriangulation result = triangulate_sites(PointSites(points, exact_kernel), rings);
  EXPECT_EQ(result.triangles.size(), 7);
  EXPECT_EQ(std::ranges::count(result.windings, 1), 6);
  EXPECT_EQ(std::ranges::count(result.windings, -1), 1);
  EXPECT_EQ(std::ranges::count(result.twins, no_point), 9);
}

}  // namespace
}  // namespace edgecase::detail
