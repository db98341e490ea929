#include "edgecase/checks/navmesh/visibility_graph.hpp"

#include <algorithm>
#include <array>

#include "edgecase/checks/navmesh/walkable.hpp"

namespace edgecase::detail::checks::navigation {
namespace {

struct Waypoint {
  Point3 at;
  /// The far ends of its walls, if it has exactly two.
  std::optional<std::array<Point3, 2>> neighbours;
  Length to_goal;
  Length from_start = std::numeric_limits<Length>::infinity();
  const Waypoint* previous = nullptr;
  /// The wall that last hid this waypoint, which is likely to hide it again.
  const Wall* occluder = nullptr;
};

/// The start, the goal, and each end of a wall that a route under the limit could touch.
std::vector<Waypoint> waypoints_of(const Walls& walls, const Point3& from, const Point3& to, Length limit) {
  std::vector<std::array<Point3, 2>> ends;
  for (const Wall& wall : walls.all()) {
    ends.push_back({wall.a, wall.b});
    ends.push_back({wall.b, wall.a});
  }
  std::sort(ends.begin(), ends.end());
  std::vector<Waypoint> waypoints{{from, {}, distance(from, to), 0}, {to, {}, 0}};
  for (std::size_t first = 0, end = 0; first < ends.size(); first = end) {
    const Point3& at = ends[first][0];
    while (end < ends.size() && ends[end][0] == at) ++end;
    if (at == from || at == to || distance(from, at) + distance(at, to) >= limit) continue;
    Waypoint waypoint{at, {}, distance(at, to)};
    if (end - first == 2) waypoint.neighbours = {ends[first][1], ends[first + 1][1]};
    // No shortest route turns at the middle of a straight wall.
    if (waypoint.neighbours && turn_xy(ends[first][1], at, ends[first + 1][1]) == 0) continue;
    waypoints.push_back(waypoint);
  }
  return waypoints;
}

/// A shortest route leaves both walls of a corner on one side.
bool is_tangent(const Waypoint& corner, const Point3& other) {
  if (!corner.neighbours) return true;
  const auto& [a, b] = *corner.neighbours;
  return turn_xy(other, corner.at, a) * turn_xy(other, corner.at, b) >= 0;
}

bool crosses(const Wall& wall, const Point3& p, const Point3& q) {
  return turn_xy(p, q, wall.a) * turn_xy(p, q, wall.b) < 0 &&
         turn_xy(wall.a, wall.b, p) * turn_xy(wall.a, wall.b, q) < 0;
}

/// `recent` is the wall that last hid anything.
bool sees(const Walls& walls, const Waypoint& eye, Waypoint& target, const Wall*& recent) {
  for (const Wall* wall : {recent, target.occluder}) {
    if (wall != nullptr && crosses(*wall, eye.at, target.at)) return false;
  }
  if (!is_tangent(eye, target.at) || !is_tangent(target, eye.at)) return false;
  const Wall* occluder = walls.find([&](const Box& box) { return meets_segment(box, eye.at, target.at); },
                                    [&](const Wall& wall) { return crosses(wall, eye.at, target.at); });
  if (occluder == nullptr) return is_walkable(walls, eye.at, target.at);
  recent = target.occluder = occluder;
  return false;
}

Route route_to(const Waypoint& goal) {
  Route route{{}, goal.from_start};
  for (const Waypoint* at = &goal; at != nullptr; at = at->previous) route.corners.push_back(at->at);
  std::ranges::reverse(route.corners);
  return route;
}

}  // namespace

std::optional<Route> shortest_route(const Walls& walls, const Point3& from, const Point3& to, Length limit) {
  if (distance(from, to) >= limit || !is_walkable(walls, from) || !is_walkable(walls, to)) return {};
  if (from == to) return Route{{from}, 0};
  std::vector<Waypoint> waypoints = waypoints_of(walls, from, to, limit);
  std::vector<Waypoint*> open;
  open.reserve(waypoints.size());
  for (Waypoint& waypoint : waypoints) open.push_back(&waypoint);
  const Wall* recent = nullptr;
  while (true) {
    const auto best =
        std::ranges::min_element(open, {}, [](const Waypoint* w) { return w->from_start + w->to_goal; });
    const Waypoint& eye = **best;
    if (eye.from_start + eye.to_goal >= limit) return {};
    if (eye.at == to) return route_to(eye);
    open.erase(best);
    for (Waypoint* target : open) {
      const Length length = eye.from_start + distance(eye.at, target->at);
      if (length >= target->from_start || length + target->to_goal >= limit) continue;
      if (!sees(walls, eye, *target, recent)) continue;
      target->from_start = length;
      target->previous = &eye;
    }
  }
}

}  // namespace edgecase::detail::checks::navigation
