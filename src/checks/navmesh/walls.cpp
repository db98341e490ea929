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

Walls::Walls(const Geometry& ground, const Geometry& obstacles) {
  std::vector<Wall> sides;
  add_sides(ground, true, sides);
  add_sides(obstacles, false, sides);
  keep_odd(std::move(sides));

  // Sides that coincide only in part become equal once each is cut at the ends of the others.
  std::vector<Wall> pieces;
  for (const Wall& wall : walls_) {
    std::vector<Point3> cuts{wall.a, wall.b};
    find([&](const Box& box) { return meets_segment(box, wall.a, wall.b); },
         [&](const Wall& other) {
           for (const Point3& p : {other.a, other.b}) {
             const bool is_between = other.owner == wall.owner && wall.a < p && p < wall.b;
             if (is_between && turn_xy(wall.a, wall.b, p) == 0) cuts.push_back(p);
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
  const auto box_of = [&](Index i) { return Box(std::array{walls_[i].a, walls_[i].b}); };
  tree_ = BoxTree::of(walls_.size(), box_of, BoxTree::SplitBy::centres);
}

}  // namespace edgecase::detail::checks::navigation
