#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include <nlohmann/json.hpp>

#include "edgecase/checks/arrange/snap_rounding.hpp"
#include "edgecase/checks/navmesh/navmesh.hpp"
#include "edgecase/checks/outputs/digest.hpp"
#include "edgecase/workloads/navmesh/workload.hpp"

namespace edgecase::navmesh_workload {
namespace {

/// The path's two ends, then the points of the ground and of the obstacles. An index into this list names the
/// same point before and after rounding.
std::vector<Point2> points_of(const InputView& input) {
  const auto [from, to] = ends_of(input.geometry, input.settings);
  std::vector<Point2> points{from, to};
  for (const Geometry* scene : {&input.geometry, &input.second}) {
    for (const Point3& p : scene->points) points.push_back({p[0], p[1]});
  }
  return points;
}

PathQuery query_of(const InputView& input) {
  const auto [from, to] = ends_of(input.geometry, input.settings);
  return {input.geometry, input.second, from, to};
}

/// For each corner of the path: the index of the first point that lies there, or of the four that define its
/// crossing. The list is empty for a pixel that holds only a crossing.
IndexLists sources_of(const Found& found, std::span<const Point2> points) {
  std::vector<std::vector<Point2>> wanted;
  std::map<Point2, std::optional<Index>> first_at;
  for (const Vertex v : found.path) {
    const SegmentCrossing* x = found.sites.definition(v);
    wanted.push_back(x != nullptr ? std::vector{x->a, x->b, x->c, x->d} : std::vector{found.sites[v]});
    for (const Point2& point : wanted.back()) first_at[point];
  }
  for (Index i = 0; i < points.size(); ++i) {
    if (const auto at = first_at.find(points[i]); at != first_at.end() && !at->second) at->second = i;
  }
  IndexLists sources;
  for (const std::vector<Point2>& corner : wanted) {
    std::vector<Index> list;
    for (const Point2& point : corner) {
      if (const auto index = first_at[point]) list.push_back(*index);
    }
    sources.add(list);
  }
  return sources;
}

class PathOutput : public Output {
 public:
  /// `points` are those of the input, where the search saw them.
  PathOutput(const Found& found, std::span<const Point2> points)
      : sources_(sources_of(found, points)),
        faces_(found.faces),
        crossings_(found.sites.crossing_count()),
        ends_coincide_(points[0] == points[1]) {
    for (const Vertex v : found.path) corners_.push_back({found.sites[v]});
  }

  Violations check(const InputView& input, Promise /*promise*/) const override {
    const std::vector<Point2> points = points_of(input);
    std::vector<PathCorner> path;
    for (std::size_t i = 0; i < corners_.size(); ++i) {
      const auto source = sources_[i];
      if (source.size() == 1) path.push_back({points[source[0]]});
      if (source.size() != 4) continue;
      path.push_back(
          {corners_[i].at, {{points[source[0]], points[source[1]], points[source[2]], points[source[3]]}}});
    }
    // Rounding may have merged the two ends.
    if (path.size() == 1 && ends_coincide_ && points[0] != points[1]) path.push_back({points[1]});
    const auto is_written = [&](const PathCorner& a, const PathCorner& b) { return a.at == written(b.at); };
    const bool is_as_found = std::ranges::equal(path, corners_, is_written);
    return check_path(query_of(input), path, is_as_found ? std::optional(length()) : std::nullopt);
  }

  std::optional<bool> survives_rounding(const InputView& input) const override {
    if (sources_.indices().size() <= corners_.size()) return std::nullopt;
    return check_path(query_of(input), corners_).empty();
  }

  std::string digest() const override { return digest_of(geometry({})); }

  Json figures() const override {
    // JSON has no infinity.
    const Json total = corners_.empty() || std::isinf(length()) ? Json() : Json(length());
    return {{"reachable", !corners_.empty()},
            {"length", total},
            {"turns", std::max<std::size_t>(corners_.size(), 2) - 2},
            {"faces", faces_},
            {"crossings", crossings_}};
  }

  Geometry geometry(const Geometry& /*input*/) const override {
    Geometry line{.dimension = 2};
    for (const PathCorner& corner : corners_) {
      const Point2 p = written(corner.at);
      // Adding zero turns -0 into +0.
      line.points.push_back({p[0] + 0.0, p[1] + 0.0, 0});
    }
    if (line.points.size() == 1) line.points.push_back(Point3(line.points[0]));
    std::vector<Index> order(line.points.size());
    std::iota(order.begin(), order.end(), 0);
    if (!order.empty()) line.lines.add(order);
    return line;
  }

 protected:
  const std::vector<PathCorner>& corners() const { return corners_; }

 private:
  virtual Point2 written(const Point2& corner) const { return corner; }

  double length() const {
    long double sum = 0;
    for (std::size_t i = 1; i < corners_.size(); ++i) {
      const Point2 a = written(corners_[i - 1].at), b = written(corners_[i].at);
      sum += std::hypot(static_cast<long double>(b[0]) - a[0], static_cast<long double>(b[1]) - a[1]);
    }
    return static_cast<double>(sum);
  }

  std::vector<PathCorner> corners_;
  IndexLists sources_;
  std::uint64_t faces_, crossings_;
  bool ends_coincide_;
};

/// A path through a snap-rounded scene. Its corners are lattice points.
class SnappedPathOutput : public PathOutput {
 public:
  SnappedPathOutput(const Found& found, std::span<const Point2> pixels, SnappedScene scene)
      : PathOutput(found, pixels), scene_(std::move(scene)) {}

  Violations check(const InputView& /*input*/, Promise /*promise*/) const override {
    Violations violations =
        check_snap_rounding(scene_.segments, {.spacing = scene_.grid.spacing(),
                                              .corner = scene_.grid.from_lattice(Point2{0, 0}),
                                              .pixels = scene_.rounding.pixels,
                                              .polylines = scene_.rounding.polylines,
                                              .guarantee = SnapGuarantee::hobby});
    if (!violations.empty()) return violations;
    const auto [from, to] = scene_.ends.value_or(std::array{off_the_lattice, off_the_lattice});
    return check_path({scene_.ground, scene_.obstacles, from, to}, corners());
  }

  std::optional<RoundingPrice> price(const InputView& input) const override {
    RoundingPrice price{.valid_on_input = PathOutput::check(input, Promise::none).empty()};
    std::vector<Point2> before, after;
    for (const Point2& point : points_of(input)) {
      if (!scene_.covers(point)) continue;
      before.push_back(point);
      after.push_back(scene_.grid.to_lattice(point));
      const Point2 moved = written(after.back());
      price.max_displacement =
          std::max(price.max_displacement, std::hypot(moved[0] - point[0], moved[1] - point[1]));
    }
    std::ranges::sort(before);
    std::ranges::sort(after);
    price.merged_points = std::ranges::unique(after).size() - std::ranges::unique(before).size();
    return price;
  }

  static constexpr Point2 off_the_lattice{-1, -1};

 private:
  Point2 written(const Point2& corner) const override { return scene_.grid.from_lattice(corner); }

  SnappedScene scene_;
};

}  // namespace

std::unique_ptr<Output> path_output(const Found& found, const InputView& input) {
  return std::make_unique<PathOutput>(found, points_of(input));
}

std::unique_ptr<Output> snapped_path_output(const Found& found, const InputView& input, SnappedScene scene) {
  std::vector<Point2> pixels = points_of(input);
  for (Point2& point : pixels) {
    point = scene.covers(point) ? scene.grid.to_lattice(point) : SnappedPathOutput::off_the_lattice;
  }
  return std::make_unique<SnappedPathOutput>(found, pixels, std::move(scene));
}

}  // namespace edgecase::navmesh_workload
