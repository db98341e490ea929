#include <gmock/gmock.h>

#include "edgecase/records/picture.hpp"
#include "edgecase/report/report.hpp"
#include "report/studies.hpp"

namespace edgecase::reporting {
namespace {

Record pictured_cut() {
  const Geometry triangle{
      .dimension = 2, .points = {{0, 0, 0}, {0x1p1023, 0, 0}, {0, -0x1p1023, 0}}, .faces = {{0, 1, 2}}};
  Record record;
  record.workload = "cut";
  record.backend = "half-edge";
  record.kernel = "snap";
  record.promise = Promise::rounded;
  record.input = "<wedge>";
  record.picture = to_json(Picture{triangle, {}, triangle});
  return record;
}

TEST(Gallery, DrawsAPictureAtAnyScaleAndKeepsNamesAsText) {
  EXPECT_THAT(report_html(std::vector{pictured_cut()}, {}),
              testing::AllOf(testing::HasSubstr(R"(d="M30 30 970 30 30 970z")"),
                             testing::Not(testing::HasSubstr("<wedge>"))));
}

TEST(Gallery, PassesOverADamagedPicture) {
  Record record = pictured_cut();
  record.picture["output"]["faces"][0][2] = 3;
  EXPECT_THAT(report_html(std::vector{record}, {}), testing::Not(testing::HasSubstr("id=\"pictures\"")));
}

/// Triangles between the points (x, 0) and (x, 1), for x from 0 up.
Geometry ribbon(Index columns) {
  Geometry geometry{.dimension = 2};
  for (Index x = 0; x < columns; ++x) {
    geometry.points.insert(geometry.points.end(), {{x * 1.0, 0, 0}, {x * 1.0, 1, 0}});
    if (x == 0) continue;
    geometry.faces.add({2 * x - 2, 2 * x, 2 * x + 1});
    geometry.faces.add({2 * x - 2, 2 * x + 1, 2 * x - 1});
  }
  return geometry;
}

TEST(Excerpt, KeepsTheWitnessItsFacesAndLittleElse) {
  const Geometry output = ribbon(50'000);
  const std::vector<Index> witness = {90'001, 600, 602, 603};
  const Picture whole{{.dimension = 2, .points = output.points}, {}, output};
  const std::optional<Picture> excerpt = picture_from_json(to_json(excerpt_of(whole, witness)));
  ASSERT_TRUE(excerpt);
  EXPECT_LT(excerpt->size(), 100U);
  for (const Index index : witness)
    EXPECT_EQ(excerpt->input.points.at(excerpt->position_of(index).value()), output.points[index]);
  EXPECT_FALSE(excerpt->position_of(0));
  std::vector<Point3> first_face;
  for (const Index corner : excerpt->output.faces[0]) first_face.push_back(excerpt->output.points[corner]);
  EXPECT_THAT(first_face, testing::ElementsAre(output.points[600], output.points[602], output.points[603]));
}

TEST(Excerpt, KeepsTheLongEdgeThatPassesTheWitness) {
  Geometry output = ribbon(100);
  std::vector<Index> ring = {0};
  for (Index x = 100; x > 0; --x) ring.push_back(x == 100 ? 198 : 2 * x + 1);
  output.faces = {};
  output.faces.add(ring);
  const Picture excerpt =
      excerpt_of({{.dimension = 2, .points = output.points}, {}, output}, std::array{100U});
  EXPECT_TRUE(excerpt.output.faces.empty());
  const auto nearest = excerpt.output.lines[0];
  EXPECT_EQ(excerpt.output.points[nearest[0]], output.points[0]);
  EXPECT_EQ(excerpt.output.points[nearest[1]], output.points[198]);
}

TEST(Excerpt, PassesOverWhatAWrongOutputCannotMean) {
  Geometry output = ribbon(3);
  output.faces.add({0, 1, 77});
  output.points[5][0] = std::numeric_limits<double>::quiet_NaN();
  const Picture excerpt = excerpt_of({ribbon(3), {}, output}, std::array{0U, 99U});
  EXPECT_EQ(excerpt.output.faces.size(), 2U);
  EXPECT_FALSE(to_json(excerpt).is_null());
}

TEST(Gallery, DrawsAnExcerptWithItsFailureAndNotAmongThePictures) {
  Record record = pictured_cut();
  record.verdict = Verdict::invalid;
  record.violations = {{"dimension", "it is flat", 1, "count", 1, {}},
                       {"convex", "it folds", 1, "extent", 1, {150, 151}}};
  record.picture = to_json(excerpt_of({ribbon(100), {}, ribbon(100)}, record.violations[1].points));
  EXPECT_THAT(report_html(std::vector{record}, {}),
              testing::AllOf(testing::HasSubstr("names&#34;:[150,151]"),
                             testing::HasSubstr("[[75.0,0.0,0.0],[75.0,1.0,0.0]]"),
                             testing::Not(testing::HasSubstr("id=\"pictures\""))));
}

TEST(NewPoints, RoundingThatBreaksTheInputBreaksNoPromise) {
  Record record = pictured_cut();
  record.verdict = Verdict::gave_up;
  EXPECT_THAT(findings_text({record}), testing::HasSubstr("BROKE ITS PROMISE"));
  record.stopped_by_rounding = true;
  EXPECT_THAT(findings_text({record}),
              testing::AllOf(testing::HasSubstr("rounding broke a precondition for 1 of 1 input in cut"),
                             testing::Not(testing::HasSubstr("BROKE"))));
}

TEST(NewPoints, AnOutputThatDoublesCannotHoldIsTold) {
  Record record = pictured_cut();
  record.survives_rounding = false;
  EXPECT_THAT(findings_text({record}), testing::HasSubstr("no longer valid for 1 of 1 input in cut"));
}

}  // namespace
}  // namespace edgecase::reporting
