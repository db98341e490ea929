#include "edgecase/checks/signs/signs.hpp"

#include <cmath>

#include <gmock/gmock.h>

namespace edgecase {
namespace {

using testing::DoubleEq;
using testing::ElementsAre;

// In each, the queries' points are on the positive side, on the surface and on the negative side.
const Geometry line{2, {{5, 2, 0}, {7, 0, 0}, {1, -0x1p-70, 0}, {0, 0, 0}, {1, 0, 0}}, {}};
const Geometry plane{3, {{5, 5, 2}, {7, 1, 0}, {1, 1, -0x1p-70}, {0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {}};
const Geometry circle{2, {{7, 0, 0}, {3, -4, 0}, {0, -5 + 0x1p-50, 0}, {5, 0, 0}, {0, 5, 0}, {-5, 0, 0}}, {}};
const Geometry sphere{
    3, {{0, 0, 3}, {0, 3, -4}, {0, 0, -5 - 0x1p-50}, {5, 0, 0}, {0, 5, 0}, {-5, 0, 0}, {0, 0, -5}}, {}};

TEST(Signs, FollowShewchuksConvention) {
  for (const SignQueries& queries :
       {SignQueries{line, false}, {plane, false}, {circle, true}, {sphere, true}}) {
    EXPECT_THAT(true_signs(queries), ElementsAre(1, 0, -1)) << queries.predicate();
  }
}

TEST(Signs, DistancesDoNotCancel) {
  const auto expected = [](double tiny) { return ElementsAre(DoubleEq(2), 0, DoubleEq(tiny)); };
  EXPECT_THAT(distances_from_surface({line, false}), expected(0x1p-70));
  EXPECT_THAT(distances_from_surface({plane, false}), expected(0x1p-70));
  EXPECT_THAT(distances_from_surface({circle, true}), expected(0x1p-50));
  EXPECT_THAT(distances_from_surface({sphere, true}), expected(0x1p-50));
}

TEST(Signs, PointsThatDefineNoSurfaceGiveNoDistance) {
  for (const int dimension : {2, 3}) {
    const Geometry repeated{dimension, std::vector<Point3>(6, {1, 2, 0}), {}};
    for (const bool round : {false, true})
      EXPECT_THAT(distances_from_surface({repeated, round}), ElementsAre());
  }
}

TEST(Signs, EachKindOfWrongAnswerIsCaught) {
  const auto check = [](const std::vector<std::int8_t>& signs) { return check_signs({line, false}, signs); };
  EXPECT_THAT(check({1, 0, -1}), ElementsAre());
  EXPECT_EQ(check({1, 0}).size(), 1U);
  EXPECT_EQ(check({1, 1, -1}).size(), 1U);
  const Violations two = check({0, 0, 1});
  ASSERT_EQ(two.size(), 1U);
  EXPECT_EQ(two[0].count, 2U);
  EXPECT_EQ(two[0].witness, "orient2d of point 2 and the last 2 points gave 1, and the exact sign is -1");
}

}  // namespace
}  // namespace edgecase
