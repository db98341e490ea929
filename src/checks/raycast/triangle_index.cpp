#include "edgecase/checks/raycast/triangle_index.hpp"

#include <algorithm>
#include <cmath>

namespace edgecase::detail::checks::raycasting {
namespace {

constexpr Length margin = 0x1p-44L;

/// Whether the ray's line certainly passes two edges on opposite sides.
bool surely_misses(const Ray& ray, const Triangle& triangle) {
  std::array<std::array<Length, 3>, 3> to{};
  for (std::size_t i = 0; i < 9; ++i) to[i / 3][i % 3] = Length{triangle[i / 3][i % 3]} - ray.origin[i % 3];
  bool left = false, right = false;
  for (std::size_t corner = 0; corner < 3; ++corner) {
    const auto &p = to[corner], &q = to[(corner + 1) % 3];
    Length value = 0, permanent = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const Length plus = p[(axis + 1) % 3] * q[(axis + 2) % 3],
                   minus = p[(axis + 2) % 3] * q[(axis + 1) % 3];
      value += ray.direction[axis] * (plus - minus);
      permanent += std::abs(ray.direction[axis]) * (std::abs(plus) + std::abs(minus));
    }
    left = left || value > margin * permanent;
    right = right || value < -margin * permanent;
  }
  return left && right;
}

}  // namespace

TriangleIndex::TriangleIndex(Points points, const IndexLists& triangles)
    : points_(points), triangles_(triangles) {
  tree_ = BoxTree::of(
      triangles.size(), [&](Index i) { return Box((*this)[i]); }, BoxTree::SplitBy::centres);
}

std::vector<Index> TriangleIndex::along(const Ray& ray, Length limit) const {
  std::array<Length, 3> slowness{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (ray.direction[axis] != 0) slowness[axis] = 1 / Length{ray.direction[axis]};
  }
  std::vector<Index> found = tree_.all([&](const Box& box) {
    Length entry = 0, exit = limit;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (ray.direction[axis] == 0) {
        if (ray.origin[axis] < box.low[axis] || ray.origin[axis] > box.high[axis]) return false;
        continue;
      }
      const bool rises = ray.direction[axis] > 0;
      entry =
          std::max(entry, (Length{(rises ? box.low : box.high)[axis]} - ray.origin[axis]) * slowness[axis]);
      exit = std::min(exit, (Length{(rises ? box.high : box.low)[axis]} - ray.origin[axis]) * slowness[axis]);
    }
    return entry <= exit * (1 + margin);
  });
  std::erase_if(found, [&](Index triangle) { return surely_misses(ray, (*this)[triangle]); });
  std::ranges::sort(found);
  return found;
}

std::vector<Index> TriangleIndex::around(const Point3& point, Length squared_distance) const {
  std::vector<Index> found = tree_.all(
      [&](const Box& box) { return box.squared_distance_to(point) <= squared_distance * (1 + margin); });
  std::ranges::sort(found);
  return found;
}

}  // namespace edgecase::detail::checks::raycasting
