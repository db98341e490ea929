#include "edgecase/checks/navmesh/walkable.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <vector>

#include "edgecase/checks/arithmetic/to_length.hpp"

namespace edgecase::detail::checks::navigation {
namespace {

RationalPoint to_exact(const PathPoint& p) {
  return p.exact ? *p.exact : RationalPoint{p.near[0], p.near[1]};
}
RationalPoint minus(const PathPoint& a, const PathPoint& b) {
  const RationalPoint p = to_exact(a), q = to_exact(b);
  return {p[0] - q[0], p[1] - q[1]};
}
mpq_class cross(const RationalPoint& a, const RationalPoint& b) { return a[0] * b[1] - a[1] * b[0]; }
mpq_class dot(const RationalPoint& a, const RationalPoint& b) { return a[0] * b[0] + a[1] * b[1]; }

int turn_of(const PathPoint& a, const PathPoint& b, const PathPoint& c) {
  if (a.exact || b.exact || c.exact) return sgn(cross(minus(b, a), minus(c, a)));
  return turn_xy(a.near, b.near, c.near);
}

/// The share of the way from p to q at which their line meets that through a and b.
mpq_class share_at(const PathPoint& p, const PathPoint& q, const PathPoint& a, const PathPoint& b) {
  const RationalPoint along = minus(b, a);
  return cross(minus(a, p), along) / cross(minus(q, p), along);
}

PathPoint partway(const PathPoint& p, const PathPoint& q, const mpq_class& share) {
  const RationalPoint start = to_exact(p), along = minus(q, p);
  PathPoint point(p.near);
  point.exact = {start[0] + share * along[0], start[1] + share * along[1]};
  return point;
}

/// Tracks which owners (the ground and the obstacles) cover the points just left and just right of a line.
class LineSides {
 public:
  /// Passes a wall whose ends lie on these sides of the line, the greater first.
  void pass(Index owner, int upper, int lower) {
    if (upper > 0) toggle(inside_[0], owner);
    if (lower < 0) toggle(inside_[1], owner);
  }
  bool are_blocked() const {
    return std::ranges::none_of(inside_,
                                [](const auto& owners) { return owners.size() == 1 && owners.contains(0); });
  }

 private:
  static void toggle(std::set<Index>& owners, Index owner) {
    if (owners.erase(owner) == 0) owners.insert(owner);
  }

  std::array<std::set<Index>, 2> inside_;
};

using Interval = std::array<mpq_class, 2>;

/// The intervals of the segment from p to q, between one wall and the next, where neither side is walkable.
/// It follows the line from infinity, where it is inside no owner.
std::vector<Interval> blocked_intervals(const Walls& walls, const PathPoint& p, const PathPoint& q) {
  struct Passing {
    mpq_class share;
    Index owner;
    int upper, lower;
  };
  std::vector<Passing> passings;
  LineSides line_sides;
  const RationalPoint along = minus(q, p);
  const bool rises = sgn(along[0]) == sgn(along[1]);
  const auto meets_line = [&](const Box& box) {
    return turn_of(p, q, Point3{rises ? box.low[0] : box.high[0], box.high[1], 0}) *
               turn_of(p, q, Point3{rises ? box.high[0] : box.low[0], box.low[1], 0}) <=
           0;
  };
  walls.find(meets_line, [&](const Wall& wall) {
    const int of_a = turn_of(p, q, wall.a), of_b = turn_of(p, q, wall.b);
    if (of_a == of_b) return false;
    const auto [lower, upper] = std::minmax(of_a, of_b);
    const int onwards = of_a > of_b ? 1 : -1;
    if (onwards * turn_of(wall.a, wall.b, p) >= 0) {
      line_sides.pass(wall.owner, upper, lower);
    } else if (onwards * turn_of(wall.a, wall.b, q) > 0) {
      passings.push_back({share_at(p, q, wall.a, wall.b), wall.owner, upper, lower});
    }
    return false;
  });
  std::ranges::sort(passings, [](const Passing& a, const Passing& b) { return a.share < b.share; });

  std::vector<Interval> blocked;
  mpq_class reached = 0;
  for (const Passing& passing : passings) {
    if (passing.share != reached && line_sides.are_blocked()) blocked.push_back({reached, passing.share});
    line_sides.pass(passing.owner, passing.upper, passing.lower);
    reached = passing.share;
  }
  if (line_sides.are_blocked()) blocked.push_back({reached, 1});
  return blocked;
}

Length distance_to(const Wall& wall, const PathPoint& p) {
  const RationalPoint along = minus(wall.b, wall.a), offset = minus(p, wall.a);
  if (dot(along, offset) <= 0) return distance(p, wall.a);
  if (dot(along, minus(p, wall.b)) >= 0) return distance(p, wall.b);
  return std::abs(to_length(cross(along, offset))) / distance(wall.a, wall.b);
}

/// The distance to the nearest wall that does not pass through the point, or `most` if that is less.
Length clearance(const Walls& walls, const PathPoint& p, Length most) {
  const RationalPoint at = to_exact(p);
  const auto is_near = [&](const Box& box) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (to_length(box.low[axis] - at[axis]) > most || to_length(at[axis] - box.high[axis]) > most)
        return false;
    }
    return true;
  };
  walls.find(is_near, [&](const Wall& wall) {
    if (const Length gap = distance_to(wall, p); gap > 0) most = std::min(most, gap);
    return false;
  });
  return most;
}

}  // namespace

PathPoint crossing_of(const std::array<Point2, 4>& lines, const Point3& near) {
  const auto at = [&](std::size_t i) { return PathPoint({lines[i][0], lines[i][1], 0}); };
  if (cross(minus(at(1), at(0)), minus(at(3), at(2))) == 0) return near;
  PathPoint point = partway(at(0), at(1), share_at(at(0), at(1), at(2), at(3)));
  point.near = near;
  return point;
}

Length distance(const PathPoint& p, const PathPoint& q) {
  if (!p.exact && !q.exact) return std::sqrt(squared_distance(p.near, q.near));
  const RationalPoint offset = minus(p, q);
  return std::hypot(to_length(offset[0]), to_length(offset[1]));
}

bool is_walkable(const Walls& walls, const Point3& point) {
  const auto is_open_towards = [&](const Point3& other) {
    if (other == point) return false;
    const std::vector<Interval> blocked = blocked_intervals(walls, point, other);
    return blocked.empty() || blocked.front()[0] != 0;
  };
  // If walls pass through the point, each sector round it borders one of them. Otherwise any direction will
  // do.
  return is_open_towards({point[0] == 0 ? 1.0 : 0.0, point[1], 0}) ||
         walls.find([&](const Box& box) { return meets_segment(box, point, point); },
                    [&](const Wall& wall) {
                      return turn_xy(wall.a, wall.b, point) == 0 &&
                             (is_open_towards(wall.a) || is_open_towards(wall.b));
                    }) != nullptr;
}

bool is_walkable(const Walls& walls, const PathPoint& p, const PathPoint& q) {
  return blocked_intervals(walls, p, q).empty();
}

std::optional<Length> intrusion_depth(const Walls& walls, const PathPoint& p, const PathPoint& q) {
  std::vector<Interval> blocked = blocked_intervals(walls, p, q);
  if (blocked.empty()) return {};
  const auto share_of = [](const Interval& interval) { return to_length(interval[1] - interval[0]); };
  // The depth is measured at the middles of the four longest intervals.
  Length depth = 0;
  for (int measured = 0; measured < 4 && !blocked.empty(); ++measured) {
    const auto longest = std::ranges::max_element(blocked, {}, share_of);
    const PathPoint middle = partway(p, q, ((*longest)[0] + (*longest)[1]) / 2);
    depth = std::max(depth, clearance(walls, middle, share_of(*longest) * distance(p, q) / 2));
    blocked.erase(longest);
  }
  return depth;
}

}  // namespace edgecase::detail::checks::navigation
