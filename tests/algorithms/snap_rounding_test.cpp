#include "edgecase/algorithms/snap_rounding.hpp"

#include <cmath>
#include <limits>
#include <stdexcept>

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "algorithms/segment_lists.hpp"
#include "edgecase/algorithms/detail/segments/proximity_tree.hpp"
#include "edgecase/algorithms/noding.hpp"
#include "edgecase/checks/arrange/snap_rounding.hpp"
#include "edgecase/generators/segments.hpp"
#include "edgecase/predicates/epsilon.hpp"
#include "edgecase/predicates/float_kernel.hpp"

namespace edgecase {
namespace {

using Path = std::vector<Point2>;

/// The route of a segment past some points, on the whole numbers.
Path route_past(const Segment& segment, const Path& points, SnapRule rule = SnapRule::hobby) {
  std::vector<Segment> segments{segment};
  for (const Point2& point : points) segments.push_back({point, point});
  const SnapGrid grid = SnapGrid::with_spacing(Path{{-20, -20}, {20, 20}}, 1);
  const SnapRounding rounding = snap_round(segments, grid, rule);
  Path route;
  for (const Index pixel : rounding.polylines[0]) route.push_back(grid.from_lattice(rounding.pixels[pixel]));
  return route;
}

TEST(SnapRounding, GivesACornerToThePixelOnItsUpperRight) {
  const Path round_corner{{0, 0}, {0, 1}, {1, 0}, {1, 1}};
  EXPECT_EQ(route_past({{{0, 0}, {1, 1}}}, round_corner), (Path{{0, 0}, {1, 1}}));
  EXPECT_EQ(route_past({{{0, 1}, {1, 0}}}, round_corner), (Path{{0, 1}, {1, 1}, {1, 0}}));
  EXPECT_EQ(route_past({{{-5e-324, 1}, {1, 0}}}, round_corner), (Path{{0, 1}, {0, 0}, {1, 0}}));
}

TEST(SnapRounding, IteratesOnALinkThatMeetsAnotherHotPixel) {
  const Segment ramp{{{0, 0}, {10, 1}}};
  const Path points{{4, 0}, {6, 0}, {8, 1}};
  EXPECT_EQ(route_past(ramp, points), (Path{{0, 0}, {4, 0}, {8, 1}, {10, 1}}));
  EXPECT_EQ(route_past(ramp, points, SnapRule::iterated), (Path{{0, 0}, {4, 0}, {6, 0}, {8, 1}, {10, 1}}));
}

TEST(SnapRounding, PullsASegmentTautRoundPinsAndThroughMagnets) {
  const Segment ramp{{{0, 0.4}, {10, 1.4}}};
  EXPECT_EQ(route_past(ramp, {{3, 1}, {8, 1}}, SnapRule::stable), (Path{{0, 0}, {8, 1}, {10, 1}}));
  EXPECT_EQ(route_past(ramp, {{3.1, 1}, {8, 1}}, SnapRule::stable), (Path{{0, 0}, {3, 1}, {8, 1}, {10, 1}}));
}

RC_GTEST_PROP(SnapRounding, ChangesNothingOnceStable, (std::uint64_t seed)) {
  const Geometry input = short_segments({.size = 60, .seed = seed});
  const SnapGrid grid = SnapGrid::with_spacing(input.points, 1.0 / 32);
  for (const SnapRule first : {SnapRule::hobby, SnapRule::stable}) {
    const std::vector<Segment> once =
        test::link_list(snap_round(test::segment_list(input), grid, first), grid);
    RC_ASSERT(test::link_list(snap_round(once, grid, SnapRule::stable), grid) == once);
  }
}

TEST(SnapRounding, KeepsItsGuaranteeAmongTheLargestDoubles) {
  constexpr double most = std::numeric_limits<double>::max();
  const Path corners{{-most, -most}, {most, most}, {-most, most}, {most, -most}, {most, 5e-324}, {0, 1}};
  const std::vector<Segment> segments{
      {corners[0], corners[1]}, {corners[2], corners[3]}, {corners[4], corners[5]}, {corners[1], corners[3]}};
  for (const SnapGrid& grid : {SnapGrid::fit(corners), SnapGrid::with_spacing(corners, 0x1p1022)}) {
    const SnapRounding rounding = snap_round(segments, grid);
    EXPECT_THAT(check_snap_rounding(segments, {grid.spacing(), grid.from_lattice(Point2{}), rounding.pixels,
                                               rounding.polylines}),
                testing::IsEmpty());
  }
}

TEST(SnapRounding, RefusesAnEndOffItsGridOrNotFinite) {
  EXPECT_THROW(route_past({{{0, 0}, {30, 0}}}, {}), std::invalid_argument);
  EXPECT_THROW(route_past({{{0, 0}, {std::nan(""), 0}}}, {}), std::invalid_argument);
  EXPECT_THAT(snap_round({}, SnapGrid::fit(Path())).pixels, testing::IsEmpty());
}

TEST(Noding, MakesOneVertexWhereThreeSegmentsCrossBetweenDoubles) {
  const std::vector<Segment> segments{{{{0, 0}, {1, 1}}}, {{{1, 0}, {-1, 1}}}, {{{0, 1}, {1, -1}}}};
  const Noding noding = node_exactly(segments, static_cast<const RuntimeKernel&>(Erased<Adaptive>()));
  ASSERT_EQ(noding.crossings, (std::vector<std::array<Index, 2>>{{0, 1}}));
  EXPECT_EQ(rounded(definition(segments, noding.crossings[0])), (Point2{1.0 / 3, 1.0 / 3}));
  for (const std::span<const Index> line : noding.polylines)
    EXPECT_THAT(std::vector(line.begin(), line.end()), testing::ElementsAre(testing::_, 6, testing::_));
}

TEST(Noding, TriesFewPairsOfParallelDiagonalsOrOfAFan) {
  constexpr int count = 3000;
  std::vector<Segment> fan;
  fan.reserve(count);
  for (int i = 0; i < count; ++i) fan.push_back({{{0, 0}, {count, i + 1.0}}});
  for (const std::vector<Segment>& segments : {fan, test::segment_list(hatching_segments({.size = count}))}) {
    const detail::segments::ProximityTree<2> tree(segments);
    std::vector<Index> partners;
    std::size_t pairs = 0;
    for (std::size_t place = 0; place < segments.size(); ++place) {
      tree.partners(place, partners);
      pairs += partners.size();
    }
    EXPECT_LT(pairs, count);
  }
}

RC_GTEST_PROP(SnapRounding, IsTheSameUnderSnapAndSurvivesWrongSigns, (std::uint64_t seed)) {
  const Geometry input = pencil_segments({.size = 24, .seed = seed});
  const std::vector<Segment> segments = test::segment_list(input);
  const SnapGrid grid = SnapGrid::fit(input.points);
  const SnapRounding exact = snap_round(segments, grid);
  const SnapRounding under_snap = snap_round_under(segments, grid, SnapRule::hobby, Erased<Snap>());
  RC_ASSERT(under_snap.pixels == exact.pixels);
  RC_ASSERT(under_snap.polylines == exact.polylines);
  try {
    RC_ASSERT(snap_round_under(segments, grid, SnapRule::stable, Erased<Float32>()).polylines.size() ==
              segments.size());
  } catch (const Contradiction&) {
  }
}

TEST(SnapRounding, AsksItsKernelWhichSegmentsCross) {
  const std::vector<Point2> ends{{0, 0}, {4, 4}, {0, 4}, {4, 0}};
  const std::vector<Segment> cross{{ends[0], ends[1]}, {ends[2], ends[3]}};
  const SnapGrid grid = SnapGrid::with_spacing(ends, 1);
  EXPECT_EQ(snap_round_under(cross, grid, SnapRule::hobby, Erased<Snap>()).pixels.size(), 5);
  EXPECT_EQ(snap_round_under(cross, grid, SnapRule::hobby, Erased(Epsilon(100))).pixels.size(), 4);
}

}  // namespace
}  // namespace edgecase
