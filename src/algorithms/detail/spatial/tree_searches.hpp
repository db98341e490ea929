#pragma once

// Searches of a BoxTree of triangles. The caller asks next_leaf() for faces, reads their corners from its
// backend and passes them to offer(). So the searches know no backend, and are compiled once for each kernel.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <utility>

#include "edgecase/algorithms/detail/convex/minkowski.hpp"
#include "edgecase/algorithms/detail/points/finite.hpp"
#include "edgecase/algorithms/detail/spatial/box_tree.hpp"
#include "edgecase/algorithms/detail/spatial/ray_triangle.hpp"

namespace edgecase::detail {

template <PolynomialKernel K>
class RaySearch {
 public:
  struct Hit {
    Index face;
    rays::HitPlane plane;
  };

  RaySearch(const BoxTree<3>& tree, const Ray& ray, TriangleTest test, const K& kernel)
      : tree_(tree),
        ray_(ray),
        test_(test),
        kernel_(kernel),
        traversal_(tree),
        reach_{ray.origin, ray.origin} {
    rays::require_ray(ray);
    constexpr double far = std::numeric_limits<double>::infinity();
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (ray.direction[axis] > 0) reach_.high[axis] = far;
      if (ray.direction[axis] < 0) reach_.low[axis] = -far;
    }
  }

  /// Empty when there is no more.
  [[gnu::noinline]] std::span<const Index> next_leaf() {
    while (const BoxTree<3>::Node* node = traversal_.pop()) {
      if (!node->box.overlaps(reach_) || !line_meets(node->box)) continue;
      if (node->count > 0) return tree_.ids(*node);
      traversal_.push_children(*node, ray_.direction[node->axis] < 0);
    }
    return {};
  }

  [[gnu::noinline]] void offer(Index face, const rays::Corners& corners) {
    const std::optional<rays::HitPlane> plane = rays::first_contact(ray_, corners, test_, kernel_);
    if (!plane) return;
    if (first_) {
      const Sign order = rays::compare_hits(ray_, *plane, first_->plane, kernel_);
      if (order == Sign::positive || (order == Sign::zero && face > first_->face)) return;
    }
    first_ = {face, *plane};
    // The point of the hit is not a double, but it lies in its triangle's box.
    const BoundingBox<3> box = bounding_box(corners);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (ray_.direction[axis] > 0) reach_.high[axis] = std::min(reach_.high[axis], box.high[axis]);
      if (ray_.direction[axis] < 0) reach_.low[axis] = std::max(reach_.low[axis], box.low[axis]);
    }
  }

  const std::optional<Hit>& first() const { return first_; }

 private:
  /// The slab test without its divisions: seen along each axis, the line has the box on neither side.
  bool line_meets(const BoundingBox<3>& box) const {
    Point3 entry, exit;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      entry[axis] = ray_.direction[axis] < 0 ? box.high[axis] : box.low[axis];
      exit[axis] = ray_.direction[axis] < 0 ? box.low[axis] : box.high[axis];
    }
    return !passes_by<0>(entry, exit) && !passes_by<1>(entry, exit) && !passes_by<2>(entry, exit);
  }

  template <std::size_t Axis>
  EDGECASE_INLINE bool passes_by(const Point3& entry, const Point3& exit) const {
    constexpr std::size_t u = (Axis + 1) % 3, v = (Axis + 2) % 3;
    // Then the test against `reach_` has settled it.
    if (ray_.direction[u] == 0 || ray_.direction[v] == 0) return false;
    Point3 one = entry, other = exit;
    std::swap(one[u], other[u]);
    return rays::side_along(ray_, Axis, one, kernel_) * rays::side_along(ray_, Axis, other, kernel_) ==
           Sign::positive;
  }

  const BoxTree<3>& tree_;
  Ray ray_;
  TriangleTest test_;
  const K& kernel_;
  BoxTree<3>::Traversal traversal_;
  /// The bounding box of the ray, up to the first hit so far.
  BoundingBox<3> reach_;
  std::optional<Hit> first_;
};

template <PolynomialKernel K>
class NearestSearch {
 public:
  /// Of equally near elements, the one with the least key wins.
  using Key = std::array<Index, 2>;

  NearestSearch(const BoxTree<3>& tree, const Point3& point, const K& kernel)
      : tree_(tree), point_(point), kernel_(kernel), traversal_(tree) {
    require_finite_point(point);
  }

  /// Empty when there is no more.
  [[gnu::noinline]] std::span<const Index> next_leaf() {
    while (const BoxTree<3>::Node* node = traversal_.pop()) {
      if (is_too_far(node->box)) continue;
      if (node->count > 0) return tree_.ids(*node);
      traversal_.push_children(
          *node, rough_distance(traversal_.child(*node, 1)) < rough_distance(traversal_.child(*node, 0)));
    }
    return {};
  }

  /// Whether the vertex, edge or triangle with these corners is the nearest so far.
  [[gnu::noinline]] bool offer(const Key& key, std::span<const Point3> corners) {
    if (best_ && key == key_) return false;
    minkowski::Simplex whole;
    BoundingBox<3> box{corners[0], corners[0]};
    for (const Point3& corner : corners) {
      whole.add({corner, point_});
      box.add({corner, corner});
    }
    if (corners.size() > 1 && is_too_far(box)) return false;
    const minkowski::Simplex part = minkowski::nearest_subsimplex(whole, kernel_);
    if (best_) {
      // Neighbours share their nearest corner or edge. Spotting that spares the kernel a tie, its slowest
      // case.
      const bool is_shared = std::ranges::is_permutation(part.corners(), best_->corners());
      const Sign order = is_shared ? Sign::zero : minkowski::compare_distances(part, *best_, kernel_);
      if (order == Sign::positive || (order == Sign::zero && key > key_)) return false;
    }
    best_ = part;
    key_ = key;
    return true;
  }

 private:
  Point3 nearest_in(const BoundingBox<3>& box) const {
    const auto on = [&](std::size_t axis) { return std::clamp(point_[axis], box.low[axis], box.high[axis]); };
    return {on(0), on(1), on(2)};
  }

  bool is_too_far(const BoundingBox<3>& box) const {
    if (!best_) return false;
    minkowski::Simplex corner;
    corner.add({nearest_in(box), point_});
    return minkowski::compare_distances(corner, *best_, kernel_) == Sign::positive;
  }

  /// The distance in the 1-norm, which only orders the search. Squares could overflow or underflow.
  double rough_distance(const BoundingBox<3>& box) const {
    const Point3 near = nearest_in(box);
    return std::abs(near[0] - point_[0]) + std::abs(near[1] - point_[1]) + std::abs(near[2] - point_[2]);
  }

  const BoxTree<3>& tree_;
  Point3 point_;
  const K& kernel_;
  BoxTree<3>::Traversal traversal_;
  std::optional<minkowski::Simplex> best_;
  Key key_{};
};

}  // namespace edgecase::detail
