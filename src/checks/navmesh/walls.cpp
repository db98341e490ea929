#include "edgecase/checks/navmesh/walls.hpp"

#include <algorithm>
#include <utility>

namespace edgecase::detail::checks::navigation {
namespace {

void add_sides(const Geometry& scene, bool is_ground, std::vector<Wall>& sides) {
  const auto add_ring = [&](std::span<const Index> ring, std::size_t face) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point3& p = scene.points[ring[i]];
      const Point3& q = scene.points[ring[(i + 1) % ring.size()]];
      const auto [a, b] = std::minmax({Point3{p[0], p[1], 0}, Point3{q[0], q[1], 0}});
      if (a != b) sides.push_back({is_ground ? 0 : static_cast<Index>(face + 1), a, b});
    }
  };
  for (std::size_t i = 0; i < scene.faces.size(); ++i) add_ring(scene.faces[i], i);
  for (std::size_t i = 0; i < scene.holes.size(); ++i) add_ring(scene.holes[i], scene.hole_faces[i]);
}

}  // namespace

bool meets(const Box& box, const Point3& p, const Point3& q) {
  for (std::size_t axis = 0; axis < 2; ++axis) {
    if (std::max(p[axis], q[axis]) < box.low[axis] || std::min(p[axis], q[axis]) > box.high[axis])
      return false;
  }
  if (p[0] == q[0] || p[1] == q[1]) return true;
  const bool rises = (p[0] < q[0]) == (p[1] < q[1]);
  const Point3 upper{rises ? box.low[0] : box.high[0], box.high[1], 0};
  const Point3 lower{rises ? box.high[0] : box.low[0], box.low[1], 0};
  return turn_in_plan(p, q, upper) * turn_in_plan(p, q, lower) <= 0;
}

Walls::Walls(const Geometry& ground, const Geometry& obstacles) {
  std::vector<Wall> sides;
  add_sides(ground, true, sides);
  add_sides(obstacles, false, sides);
  keep_odd(std::move(sides));

  // Sides that coincide only in part become equal once each is cut at the ends of the others.
  std::vector<Wall> pieces;
  for (const Wall& wall : walls_) {
    std::vector<Point3> cuts{wall.a, wall.b};
    find([&](const Box& box) { return meets(box, wall.a, wall.b); },
         [&](const Wall& other) {
           for (const Point3& p : {other.a, other.b}) {
             const bool is_between = other.owner == wall.owner && wall.a < p && p < wall.b;
             if (is_between && turn_in_plan(wall.a, wall.b, p) == 0) cuts.push_back(p);
           }
           return false;
         });
    std::ranges::sort(cuts);
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      if (cuts[i - 1] != cuts[i]) pieces.push_back({wall.owner, cuts[i - 1], cuts[i]});
    }
  }
  keep_odd(std::move(pieces));
}

void Walls::keep_odd(std::vector<Wall> sides) {
  std::sort(sides.begin(), sides.end());
  walls_.clear();
  for (const Wall& side : sides) {
    if (!walls_.empty() && walls_.back() == side) {
      walls_.pop_back();
    } else {
      walls_.push_back(side);
    }
  }
  nodes_.clear();
  if (!walls_.empty()) grow(0, static_cast<Index>(walls_.size()));
}

void Walls::grow(Index first, Index end) {
  const auto middle_of = [](const Wall& wall) {
    return Point3{wall.a[0] / 2 + wall.b[0] / 2, wall.a[1] / 2 + wall.b[1] / 2, 0};
  };
  Box box(walls_[first].a);
  Box middles(middle_of(walls_[first]));
  for (Index i = first; i < end; ++i) {
    box.add(walls_[i].a);
    box.add(walls_[i].b);
    middles.add(middle_of(walls_[i]));
  }
  const std::size_t at = nodes_.size();
  const bool is_leaf = end - first <= 4;
  nodes_.push_back({box, 0, first, is_leaf ? end : first});
  if (!is_leaf) {
    const Index half = first + (end - first) / 2;
    std::nth_element(walls_.begin() + first, walls_.begin() + half, walls_.begin() + end,
                     [&, axis = middles.longest_axis()](const Wall& a, const Wall& b) {
                       return middle_of(a)[axis] < middle_of(b)[axis];
                     });
    grow(first, half);
    grow(half, end);
  }
  nodes_[at].after = static_cast<Index>(nodes_.size());
}

}  // namespace edgecase::detail::checks::navigation
