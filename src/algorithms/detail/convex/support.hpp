#pragma once

#include <array>
#include <span>
#include <vector>

#include "edgecase/algorithms/detail/convex/minkowski.hpp"
#include "edgecase/algorithms/detail/spatial/box_tree.hpp"

namespace edgecase::detail::minkowski {

/// The signs of a direction's coordinates.
template <PolynomialKernel K>
std::array<Sign, 3> octant_of(const Direction& direction, const K& kernel) {
  return {dot_sign(direction, unit_vector(0), kernel), dot_sign(direction, unit_vector(1), kernel),
          dot_sign(direction, unit_vector(2), kernel)};
}

/// The convex hull of at least one point, known only by its support function.
class Shape {
 public:
  explicit Shape(std::span<const Point3> points) : points_(points) {
    std::vector<BoxTree<3>::Item> items(points.size());
    for (Index i = 0; i < points.size(); ++i) items[i] = {{points[i], points[i]}, i};
    tree_ = BoxTree<3>(items);
  }

  const Point3& first() const { return points_.front(); }

  /// The support point in a direction, whose coordinates have the signs `octant`. It skips each box whose
  /// furthest corner is no further than the best point so far.
  template <PolynomialKernel K>
  Point3 furthest(const Direction& direction, const std::array<Sign, 3>& octant, const K& kernel) const {
    const auto is_beyond = [&](const Point3& p, const Point3& q) {
      return p != q && dot_sign(direction, {{p}, {q}}, kernel) == Sign::positive;
    };
    const auto leading = [&](const BoundingBox<3>& box) {
      const auto on = [&](std::size_t axis) {
        return octant[axis] == Sign::positive ? box.high[axis] : box.low[axis];
      };
      return Point3{on(0), on(1), on(2)};
    };
    Point3 best = first();
    BoxTree<3>::Traversal traversal(tree_);
    while (const BoxTree<3>::Node* node = traversal.pop()) {
      if (!is_beyond(leading(node->box), best)) continue;
      if (node->count == 0) {
        traversal.push_children(
            *node, is_beyond(leading(traversal.child(*node, 1)), leading(traversal.child(*node, 0))));
        continue;
      }
      for (const Index i : tree_.ids(*node)) {
        if (is_beyond(points_[i], best)) best = points_[i];
      }
    }
    return best;
  }

 private:
  std::span<const Point3> points_;
  BoxTree<3> tree_;
};

/// The Minkowski difference a - b.
struct Shapes {
  Shape a, b;

  template <PolynomialKernel K>
  Difference support(Direction direction, const K& kernel) const {
    const std::array<Sign, 3> octant = octant_of(direction, kernel);
    const Point3 of_a = a.furthest(direction, octant, kernel);
    direction.sign = -direction.sign;
    return {of_a, b.furthest(direction, {-octant[0], -octant[1], -octant[2]}, kernel)};
  }
};

}  // namespace edgecase::detail::minkowski
