#include "edgecase/checks/navmesh/navmesh.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "edgecase/checks/arithmetic/span.hpp"
#include "edgecase/checks/faces/incidence.hpp"
#include "edgecase/checks/navmesh/visibility_graph.hpp"
#include "edgecase/checks/navmesh/walkable.hpp"

namespace edgecase::detail::checks::navigation {
namespace {

constexpr Length tolerance = 1e-12L;

Point3 project_xy(const Point2& p) { return {p[0], p[1], 0}; }

std::string format_point(const Point3& p) { return fmt::format("({}, {})", p[0], p[1]); }

/// The points whose extent is the unit of sizes.
std::vector<Point3> extent_of(const PathQuery& query) {
  Box box(query.ground.points.empty() ? Box(project_xy(query.from)) : Box(query.ground.points));
  return {{box.low[0], box.low[1], 0}, {box.high[0], box.high[1], 0}};
}

void check_ends(const PathQuery& query, std::span<const PathPoint> path, Findings& findings) {
  const auto check = [&](const PathPoint& end, const Point3& wanted, const char* verb) {
    if (const Length gap = distance(end, wanted); gap > 0) {
      findings.measure("path-ends", gap)
          .format("the path {} at {}, and misses {}", verb, format_point(end.near), format_point(wanted));
    }
  };
  check(path.front(), project_xy(query.from), "starts");
  check(path.back(), project_xy(query.to), "ends");
}

void check_walkable(const Walls& walls, std::span<const PathPoint> path, Findings& findings) {
  bool moves = false;
  for (std::size_t i = 0; i + 1 < path.size(); ++i) {
    if (distance(path[i], path[i + 1]) == 0) continue;
    moves = true;
    if (const std::optional<Length> depth = intrusion_depth(walls, path[i], path[i + 1])) {
      findings.measure("walkable", *depth)
          .format("leg {}, from {} to {}, leaves the walkable region", i, format_point(path[i].near),
                  format_point(path[i + 1].near));
    }
  }
  if (!moves && !is_walkable(walls, path.front().near)) {
    findings.count("walkable")
        .format("the path stays at {}, which is not walkable", format_point(path.front().near));
  }
}

void check_length(std::span<const PathCorner> path, double claimed, Findings& findings) {
  using Limits = std::numeric_limits<double>;
  Length length = 0;
  for (std::size_t i = 0; i + 1 < path.size(); ++i)
    length += distance(project_xy(path[i].at), project_xy(path[i + 1].at));
  if (claimed == Limits::infinity() && length * (1 + tolerance) > Limits::max()) return;
  const Length error = std::isfinite(claimed) ? std::abs(claimed - length) : Length{Limits::max()};
  if (error > tolerance * length + Limits::denorm_min()) {
    findings.measure("length", error)
        .format("the length is given as {}, and the legs add up to {}", claimed, static_cast<double>(length));
  }
}

std::string format_route(const Route& route) {
  const std::string length = fmt::format("of length {}", static_cast<double>(route.length));
  if (route.corners.size() < 3) return "the straight path " + length;
  return fmt::format("a path {} that first turns at {}", length, format_point(route.corners[1]));
}

void check_given_path(const PathQuery& query, const Walls& walls, std::span<const PathCorner> path,
                      Findings& findings) {
  std::vector<PathPoint> corners;
  for (const PathCorner& corner : path) {
    const bool is_defined = corner.crossing && std::ranges::all_of(*corner.crossing, [](const Point2& p) {
                              return is_finite(p);
                            });
    corners.push_back(is_defined ? crossing_of(*corner.crossing, project_xy(corner.at))
                                 : PathPoint(project_xy(corner.at)));
  }
  check_ends(query, corners, findings);
  const bool joins_the_ends = findings.offenders() == 0;
  check_walkable(walls, corners, findings);
  if (!joins_the_ends) return;
  Length length = 0;
  for (std::size_t i = 0; i + 1 < corners.size(); ++i) length += distance(corners[i], corners[i + 1]);
  if (const auto shorter =
          shortest_route(walls, project_xy(query.from), project_xy(query.to), length / (1 + tolerance))) {
    findings.measure("shortest", length - shorter->length)
        .format("it is longer than {}", format_route(*shorter));
  }
}

}  // namespace
}  // namespace edgecase::detail::checks::navigation

namespace edgecase {

Violations check_path(const PathQuery& query, std::span<const PathCorner> path,
                      std::optional<double> length) {
  namespace checks = detail::checks;
  namespace navigation = checks::navigation;
  const std::vector<Point3> extent = navigation::extent_of(query);
  checks::Findings findings(extent);
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (checks::is_finite(path[i].at)) continue;
    findings.count("finite").format("corner {} of the path is not finite", i);
  }
  if (findings.offenders() > 0) return findings.violations();

  const navigation::Walls walls(query.ground, query.obstacles);
  if (!path.empty()) {
    navigation::check_given_path(query, walls, path, findings);
    if (length) navigation::check_length(path, *length, findings);
  } else if (const auto route = shortest_route(walls, navigation::project_xy(query.from),
                                               navigation::project_xy(query.to))) {
    findings.count("reachable").format("no path is given, but there is {}", navigation::format_route(*route));
  }
  return findings.violations();
}

Violations check_written_path(const PathQuery& query, const Geometry& output) {
  detail::checks::Findings findings;

  if (!output.faces.empty() || output.lines.size() > 1 ||
      (output.lines.empty() && output.points.size() > 1)) {
    findings.count("one-path")
        .format("the output is not one line: it has {} points, {} lines and {} faces", output.points.size(),
                output.lines.size(), output.faces.size());
    return findings.violations();
  }
  std::vector<PathCorner> path;
  for (const Index i : output.lines.indices()) {
    if (i >= output.points.size()) {
      findings.count("index-range").format("the line names point {}", i);
      return findings.violations();
    }
    path.push_back({{output.points[i][0], output.points[i][1]}});
  }
  if (path.empty() && output.points.size() == 1) path.push_back({{output.points[0][0], output.points[0][1]}});
  return check_path(query, path);
}

}  // namespace edgecase
