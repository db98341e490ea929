#include "enclosed.hpp"

#include <algorithm>
#include <set>

#include <edgecase/predicates/exact.hpp>
#include <nlohmann/json.hpp>

namespace example {
namespace {

Point2 xy(const Point3& point) { return {point[0], point[1]}; }

/// A query is outside the hull if, seen from it, some point has all others to its left or in its own
/// direction.
bool is_outside(const Point2& query, const Geometry& input) {
  return std::ranges::any_of(input.points, [&](const Point3& rightmost) {
    return std::ranges::all_of(input.points, [&](const Point3& other) {
      const Sign side = Exact().orient2d(query, xy(rightmost), xy(other));
      if (side != Sign::zero) return side == Sign::positive;
      return xy(other) != query && (query < xy(other)) == (query < xy(rightmost));
    });
  });
}

Violations check_points(const InputView& input, const std::vector<Point3>& found) {
  std::set<Point2> listed, expected;
  for (const Point3& point : found) listed.insert(xy(point));
  for (const Point3& query : input.second.points) {
    if (!is_outside(xy(query), input.geometry)) expected.insert(xy(query));
  }
  if (listed == expected) return {};
  return {{"same-points", "the listed points are not the enclosed ones", 1, "count", 1, {}}};
}

class EnclosedOutput final : public Output {
 public:
  EnclosedOutput(std::vector<Index> enclosed, Geometry queries)
      : enclosed_(std::move(enclosed)), queries_(std::move(queries)) {}

  Violations check(const InputView& input, Promise /*promise*/) const override {
    return check_points(input, points_in(input.second));
  }
  std::string digest() const override {
    return std::to_string(std::hash<std::string>()(Json(enclosed_).dump()));
  }
  Json figures() const override { return {{"enclosed", enclosed_.size()}}; }
  Geometry geometry(const Geometry& /*input*/) const override {
    return {.dimension = 2, .points = points_in(queries_)};
  }

 private:
  std::vector<Point3> points_in(const Geometry& queries) const {
    std::vector<Point3> points;
    points.reserve(enclosed_.size());
    for (const Index query : enclosed_) points.push_back(queries.points[query]);
    return points;
  }

  std::vector<Index> enclosed_;
  Geometry queries_;
};

/// The middles of pairs of points lie within rounding of the hull's border if the pair is an edge of it.
void aim(Input& input, Random& random) {
  const std::vector<Point3>& points = input.geometry.points;
  input.second = {.dimension = 2};
  for (int i = 0; i < 4; ++i) {
    const Point3& a = points[random.below(points.size())];
    const Point3& b = points[random.below(points.size())];
    input.second.points.push_back({a[0] / 2 + b[0] / 2, a[1] / 2 + b[1] / 2, 0});
  }
}

}  // namespace

std::vector<Index> Enclosed::enclosed(const std::vector<Point2>& corners, const Geometry& queries,
                                      const RuntimeKernel& kernel) {
  const auto [least, greatest] = std::ranges::minmax(corners);
  std::vector<Index> inside;
  for (Index i = 0; i < queries.points.size(); ++i) {
    const Point2 query = xy(queries.points[i]);
    // The bounds matter only where the hull is a segment or a point.
    bool is_inside = least <= query && query <= greatest;
    for (std::size_t c = 0; c < corners.size() && is_inside; ++c)
      is_inside = kernel.orient2d(corners[c], corners[(c + 1) % corners.size()], query) != Sign::negative;
    if (is_inside) inside.push_back(i);
  }
  return inside;
}

std::unique_ptr<Output> Enclosed::output_of(std::vector<Index> enclosed, const Geometry& queries) {
  return std::make_unique<EnclosedOutput>(std::move(enclosed), queries);
}

Workload Enclosed::describe() {
  return {.name = "enclosed",
          .summary = "the query points that lie in the convex hull of the input",
          .input = InputKind::planar_points,
          .settings = {file_setting("queries", "the points to test")},
          .check = [](const InputView& input,
                      const WrittenOutput& output) { return check_points(input, output.geometry.points); },
          .second = SecondGeometry{.setting = "queries", .kind = InputKind::planar_points},
          .fuzzing = {.aim = aim,
                      .make_trivial =
                          [](Input& input) {
                            input.second = {.dimension = 2, .points = {{2, 2, 0}, {9, 9, 0}}};
                          }},
          .output_extension = ".xy"};
}

}  // namespace example
