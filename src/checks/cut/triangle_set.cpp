#include "edgecase/checks/cut/triangle_set.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace edgecase::detail::checks::cutting {
namespace {

/// If `sources` is empty, part i is triangle i.
BoxTree tree_of_corners(std::span<const Triangle> parts, std::span<const Index> sources) {
  std::vector<BoxTree::Item> items;
  for (Index i = 0; i < parts.size(); ++i) {
    for (const Point3& corner : parts[i]) items.push_back({Box(corner), sources.empty() ? i : sources[i]});
  }
  return BoxTree(std::move(items));
}

auto reaching(const Point3& p, const Length& reach) {
  return [&p, &reach](const Box& box) { return std::sqrt(box.squared_distance_to(p)) <= reach; };
}

}  // namespace

TriangleSet::TriangleSet(const std::vector<Triangle>& triangles) : TriangleSet(triangles, triangles, {}) {}

TriangleSet::TriangleSet(std::vector<Triangle> triangles, std::span<const Triangle> parts,
                         std::span<const Index> sources)
    : triangles_(std::move(triangles)),
      boxes_(BoxTree::of(triangles_.size(), [&](Index i) { return Box(triangles_[i]); })),
      corners_(tree_of_corners(parts, sources)) {}

Length TriangleSet::distance_to(Index triangle, const Point3& p) const {
  const auto& [a, b, c] = triangles_[triangle];
  return distance_to_triangle(a, b, c, p);
}

bool TriangleSet::is_within(const Point3& p, const Triangle& of, Length reach) const {
  constexpr int most_tries_at_a_corner = 12;
  const auto is_near = [&](Index triangle) {
    const auto at_corner = [&](const Point3& corner) { return reaching(p, reach)(Box(corner)); };
    return std::ranges::any_of(triangles_[triangle], at_corner) ||
           (reaching(p, reach)(Box(triangles_[triangle])) && distance_to(triangle, p) <= reach);
  };
  // From the last corner: the first of a wall lies below the plane, and may be a fan's hub.
  for (const Point3& corner : {of[2], of[1], of[0]}) {
    bool is_found = false;
    int tries = 0;
    corners_.any(reaching(corner, reach), [&](Index triangle) {
      is_found = is_near(triangle);
      return is_found || ++tries == most_tries_at_a_corner;
    });
    if (is_found) return true;
  }
  return boxes_.any(reaching(p, reach), is_near);
}

Length TriangleSet::distance(const Point3& p) const {
  Length least = std::numeric_limits<Length>::infinity();
  boxes_.any(reaching(p, least), [&](Index triangle) {
    least = std::min(least, distance_to(triangle, p));
    return least == 0;
  });
  return least;
}

}  // namespace edgecase::detail::checks::cutting
