#include "edgecase/checks/navmesh/walkable.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <vector>

#include "edgecase/checks/arithmetic/to_length.hpp"

namespace edgecase::detail::checks::navigation {
namespace {

RationalPoint exactly(const Spot& p) { return p.exact ? *p.exact : RationalPoint{p.near[0], p.near[1]}; }
RationalPoint minus(const Spot& a, const Spot& b) {
  const RationalPoint p = exactly(a), q = exactly(b);
  return {p[0] - q[0], p[1] - q[1]};
}
mpq_class cross(const RationalPoint& a, const RationalPoint& b) { return a[0] * b[1] - a[1] * b[0]; }
mpq_class dot(const RationalPoint& a, const RationalPoint& b) { return a[0] * b[0] + a[1] * b[1]; }

int turn_of(const Spot& a, const Spot& b, const Spot& c) {
  if (a.exact || b.exact || c.exact) return sgn(cross(minus(b, a), minus(c, a)));
  return turn_in_plan(a.near, b.near, c.near);
}

/// The share of the way from p to q at which their line meets that through a and b.
mpq_class share_at(const Spot& p, const Spot& q, const Spot& a, const Spot& b) {
  const RationalPoint along = minus(b, a);
  return cross(minus(a, p), along) / cross(minus(q, p), along);
}

Spot partway(const Spot& p, const Spot& q, const mpq_class& share) {
  const RationalPoint start = exactly(p), along = minus(q, p);
  Spot spot(p.near);
  spot.exact = {start[0] + share * along[0], start[1] + share * along[1]};
  return spot;
}

/// The owners that a line is inside, just to its left and just to its right.
class Banks {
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

using Stretch = std::array<mpq_class, 2>;

/// The parts of the way from p to q, between one wall and the next, with neither bank walkable. It follows
/// the line from infinity, where it is inside nothing.
std::vector<Stretch> blocked_stretches(const Walls& walls, const Spot& p, const Spot& q) {
  struct Passing {
    mpq_class share;
    Index owner;
    int upper, lower;
  };
  std::vector<Passing> passings;
  Banks banks;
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
      banks.pass(wall.owner, upper, lower);
    } else if (onwards * turn_of(wall.a, wall.b, q) > 0) {
      passings.push_back({share_at(p, q, wall.a, wall.b), wall.owner, upper, lower});
    }
    return false;
  });
  std::ranges::sort(passings, [](const Passing& a, const Passing& b) { return a.share < b.share; });

  std::vector<Stretch> blocked;
  mpq_class reached = 0;
  for (const Passing& passing : passings) {
    if (passing.share != reached && banks.are_blocked()) blocked.push_back({reached, passing.share});
    banks.pass(passing.owner, passing.upper, passing.lower);
    reached = passing.share;
  }
  if (banks.are_blocked()) blocked.push_back({reached, 1});
  return blocked;
}

Length distance_to(const Wall& wall, const Spot& p) {
  const RationalPoint along = minus(wall.b, wall.a), offset = minus(p, wall.a);
  if (dot(along, offset) <= 0) return distance(p, wall.a);
  if (dot(along, minus(p, wall.b)) >= 0) return distance(p, wall.b);
  return std::abs(to_length(cross(along, offset))) / distance(wall.a, wall.b);
}

/// The distance to the nearest wall that does not pass through the point, or `most` if that is less.
Length clearance(const Walls& walls, const Spot& p, Length most) {
  const RationalPoint at = exactly(p);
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

Spot crossing_of(const std::array<Point2, 4>& lines, const Point3& near) {
  const auto at = [&](std::size_t i) { return Spot({lines[i][0], lines[i][1], 0}); };
  if (cross(minus(at(1), at(0)), minus(at(3), at(2))) == 0) return near;
  Spot spot = partway(at(0), at(1), share_at(at(0), at(1), at(2), at(3)));
  spot.near = near;
  return spot;
}

Length distance(const Spot& p, const Spot& q) {
  if (!p.exact && !q.exact) return std::sqrt(squared_distance(p.near, q.near));
  const RationalPoint offset = minus(p, q);
  return std::hypot(to_length(offset[0]), to_length(offset[1]));
}

bool is_walkable(const Walls& walls, const Point3& point) {
  const auto is_open_towards = [&](const Point3& other) {
    if (other == point) return false;
    const std::vector<Stretch> blocked = blocked_stretches(walls, point, other);
    return blocked.empty() || blocked.front()[0] != 0;
  };
  // Each sector round the point is a bank of a wall through it, unless there is no such wall.
  return is_open_towards({point[0] == 0 ? 1.0 : 0.0, point[1], 0}) ||
         walls.find([&](const Box& box) { return meets_segment(box, point, point); },
                    [&](const Wall& wall) {
                      return turn_in_plan(wall.a, wall.b, point) == 0 &&
                             (is_open_towards(wall.a) || is_open_towards(wall.b));
                    }) != nullptr;
}

bool is_walkable(const Walls& walls, const Spot& p, const Spot& q) {
  return blocked_stretches(walls, p, q).empty();
}

std::optional<Length> trespass(const Walls& walls, const Spot& p, const Spot& q) {
  std::vector<Stretch> blocked = blocked_stretches(walls, p, q);
  if (blocked.empty()) return {};
  const auto share_of = [](const Stretch& stretch) { return to_length(stretch[1] - stretch[0]); };
  // The depth is measured at the middles of the four longest stretches.
  Length depth = 0;
  for (int measured = 0; measured < 4 && !blocked.empty(); ++measured) {
    const auto longest = std::ranges::max_element(blocked, {}, share_of);
    const Spot middle = partway(p, q, ((*longest)[0] + (*longest)[1]) / 2);
    depth = std::max(depth, clearance(walls, middle, share_of(*longest) * distance(p, q) / 2));
    blocked.erase(longest);
  }
  return depth;
}

}  // namespace edgecase::detail::checks::navigation
