#include "edgecase/checks/navmesh/navmesh.hpp"

#include <cmath>
#include <limits>
#include <string>

#include <gmock/gmock.h>

#include "support/scenes.hpp"

namespace edgecase::path_check_test {
namespace {

using test::box_ring;
using test::scene_of;
using test::SceneRing;
using testing::ElementsAre;
using testing::IsEmpty;

std::vector<std::string> names_in(const Violations& violations) {
  std::vector<std::string> names;
  for (const Violation& violation : violations) names.push_back(violation.invariant);
  return names;
}

std::vector<PathCorner> through(const std::vector<Point2>& points) {
  std::vector<PathCorner> path;
  path.reserve(points.size());
  for (const Point2& point : points) path.push_back({point});
  return path;
}

struct Room {
  Geometry obstacles = scene_of({box_ring(4, 2, 6, 6)});
  Point2 from{1, 5}, to{9, 5};
  Geometry ground = scene_of({box_ring(0, 0, 10, 10)});

  PathQuery query() const { return {ground, obstacles, from, to}; }
  Violations judge(const std::vector<Point2>& path) const { return check_path(query(), through(path)); }
  std::vector<std::string> faults(const std::vector<Point2>& path) const { return names_in(judge(path)); }
};

TEST(PathCheck, TakesTheShortestPathWithAnyNumberOfCorners) {
  EXPECT_THAT(Room().faults({{1, 5}, {4, 6}, {6, 6}, {9, 5}}), IsEmpty());
  EXPECT_THAT(Room().faults({{1, 5}, {1, 5}, {2.5, 5.5}, {4, 6}, {5, 6}, {6, 6}, {9, 5}}), IsEmpty());
}

TEST(PathCheck, FindsAPathThatIsTautButGoesRoundTheWrongSide) {
  const Violations found = Room().judge({{1, 5}, {4, 2}, {6, 2}, {9, 5}});
  ASSERT_THAT(names_in(found), ElementsAre("shortest"));
  EXPECT_NEAR(found[0].size, 2 * (std::sqrt(18) - std::sqrt(10)) / 10, 1e-15);
}

TEST(PathCheck, JudgesLengthsToOnePartInATrillion) {
  EXPECT_THAT(Room().faults({{1, 5}, {4, 6 + 1e-12}, {6, 6}, {9, 5}}), IsEmpty());
  EXPECT_THAT(Room().faults({{1, 5}, {4, 6 + 1e-10}, {6, 6}, {9, 5}}), ElementsAre("shortest"));
  const auto path = through({{1, 5}, {4, 6}, {6, 6}, {9, 5}});
  EXPECT_THAT(check_path(Room().query(), path, 2 + 2 * std::sqrt(10)), IsEmpty());
  for (const double wrong : {8.32455532, std::nan(""), std::numeric_limits<double>::infinity()}) {
    EXPECT_THAT(names_in(check_path(Room().query(), path, wrong)), ElementsAre("length"));
  }
}

TEST(PathCheck, TellsAnUlpInsideAWallFromAWayThroughIt) {
  const double under = std::nextafter(6, 0);
  const Violations grazing = Room().judge({{1, 5}, {4, under}, {6, under}, {9, 5}});
  ASSERT_THAT(names_in(grazing), ElementsAre("walkable"));
  EXPECT_DOUBLE_EQ(grazing[0].size, (6 - under) / 10);
  const Violations piercing = Room().judge({{1, 5}, {9, 5}});
  ASSERT_THAT(names_in(piercing), ElementsAre("walkable"));
  EXPECT_DOUBLE_EQ(piercing[0].size, 0.1);
}

TEST(PathCheck, FindsATrespassThatCrossesNoWall) {
  const Room diagonal{.from = {4, 2}, .to = {6, 6}};
  EXPECT_THAT(diagonal.faults({{4, 2}, {6, 6}}), ElementsAre("walkable"));
  const Room inside{.from = {5, 3}, .to = {5, 4}};
  EXPECT_THAT(inside.faults({{5, 3}, {5, 4}}), ElementsAre("walkable"));
  const Room outside{.from = {-1, 3}, .to = {-1, 3}};
  EXPECT_THAT(outside.faults({{-1, 3}}), ElementsAre("walkable"));
}

TEST(PathCheck, ClosesSeamsAndOpensPinches) {
  const Room seam{scene_of({box_ring(4, 0, 6, 5), box_ring(4, 5, 6, 10)})};
  EXPECT_THAT(seam.faults({{1, 5}, {9, 5}}), ElementsAre("walkable"));
  EXPECT_THAT(seam.faults({{1, 5}, {4, 0}, {6, 0}, {9, 5}}), ElementsAre("walkable"));
  EXPECT_THAT(seam.faults({}), IsEmpty());
  const Room pinch{scene_of({box_ring(4, 0, 5, 5), box_ring(5, 5, 6, 10)})};
  EXPECT_THAT(pinch.faults({{1, 5}, {9, 5}}), IsEmpty());
  EXPECT_THAT(pinch.faults({}), ElementsAre("reachable"));
}

TEST(PathCheck, SeesNoWallBetweenFacesOfTheGround) {
  const Room tiled{
      .obstacles = {},
      .ground = scene_of({box_ring(0, 0, 5, 10), box_ring(5, 0, 10, 3), box_ring(5, 3, 10, 10)})};
  EXPECT_THAT(tiled.faults({}), ElementsAre("reachable"));
  EXPECT_THAT(tiled.faults({{1, 5}, {5, 3}, {9, 5}}), ElementsAre("shortest"));
}

TEST(PathCheck, FindsWrongEndsAndCoordinates) {
  EXPECT_THAT(Room().faults({{1, 5}, {4, 6}, {6, 6}}), ElementsAre("path-ends"));
  EXPECT_THAT(Room().faults({{9, 5}, {6, 6}, {4, 6}, {1, 5}}), ElementsAre("path-ends"));
  EXPECT_THAT(Room().faults({{1, 5}, {4, std::nan("")}, {9, 5}}), ElementsAre("finite"));
  EXPECT_THAT(Room().faults({{1, 5}, {1e308, -1e308}, {9, 5}}), ElementsAre("shortest", "walkable"));
}

TEST(PathCheck, JudgesACrossingWhereItIsAndNotWhereItIsRounded) {
  const Room slope{scene_of({{{0, 0}, {3, 1}, {3, 0}}}), {0, 0}, {3, 1}};
  std::vector<PathCorner> path = through({{0, 0}, {1, 1.0 / 3}, {3, 1}});
  EXPECT_THAT(names_in(check_path(slope.query(), path)), ElementsAre("walkable"));
  path[1].crossing = {{{0, 0}, {3, 1}, {1, 0}, {1, 9}}};
  EXPECT_THAT(check_path(slope.query(), path), IsEmpty());
  path[1].crossing = {{{0, 0}, {3, 1}, {0, 0}, {3, 1}}};
  EXPECT_THAT(names_in(check_path(slope.query(), path)), ElementsAre("walkable"));
}

TEST(PathCheck, HoldsAtEveryScale) {
  for (const int exponent : {-1070, -700, 700, 1020}) {
    const auto at = [&](double x, double y) {
      return Point2{std::ldexp(x, exponent), std::ldexp(y, exponent)};
    };
    const Room room{scene_of({{at(4, 2), at(6, 2), at(6, 6), at(4, 6)}}), at(1, 5), at(9, 5),
                    scene_of({{at(0, 0), at(10, 0), at(10, 10), at(0, 10)}})};
    EXPECT_THAT(room.faults({at(1, 5), at(4, 6), at(6, 6), at(9, 5)}), IsEmpty());
    EXPECT_THAT(room.faults({at(1, 5), at(4, 2), at(6, 2), at(9, 5)}), ElementsAre("shortest"));
  }
}

TEST(PathCheck, TakesOneWrittenLineOrNothing) {
  const auto faults = [](const Geometry& output) {
    return names_in(check_written_path(Room().query(), output));
  };
  Geometry output{.points = {{1, 5, 7}, {4, 6, 8}, {6, 6, 9}, {9, 5, 7}}};
  EXPECT_THAT(faults(output), ElementsAre("one-path"));
  output.lines = {{0, 1, 2, 3}};
  EXPECT_THAT(faults(output), IsEmpty());
  output.lines = {{0, 1}, {1, 2, 3}};
  EXPECT_THAT(faults(output), ElementsAre("one-path"));
  output.lines = {{0, 4}};
  EXPECT_THAT(faults(output), ElementsAre("index-range"));
  EXPECT_THAT(faults({}), ElementsAre("reachable"));
}

}  // namespace
}  // namespace edgecase::path_check_test
