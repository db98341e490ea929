#pragma once

#include <vector>

#include "edgecase/checks/search/box_tree.hpp"
#include "edgecase/topology/ray.hpp"

namespace edgecase::detail::checks::raycasting {

/// Finds the candidate triangles of a query, in ascending order. It computes in Lengths, which neither
/// overflow nor underflow here, with a margin far wider than their rounding, so it may list too many but
/// never too few.
class TriangleIndex {
 public:
  /// The points and the triangles must outlive the index.
  TriangleIndex(Points points, const IndexLists& triangles);

  Triangle operator[](Index triangle) const {
    const auto corners = triangles_[triangle];
    return {points_[corners[0]], points_[corners[1]], points_[corners[2]]};
  }

  /// The triangles that the ray may meet at a t up to `limit`.
  std::vector<Index> along(const Ray& ray, Length limit) const;
  /// The triangles that may come within a distance of the point.
  std::vector<Index> around(const Point3& point, Length squared_distance) const;

 private:
  Points points_;
  const IndexLists& triangles_;
  BoxTree tree_;
};

}  // namespace edgecase::detail::checks::raycasting
