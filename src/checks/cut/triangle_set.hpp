#pragma once

#include <span>
#include <vector>

#include "edgecase/checks/search/box_tree.hpp"

namespace edgecase::detail::checks::cutting {

/// A set of triangles that answers how far a point is from them.
class TriangleSet {
 public:
  explicit TriangleSet(const std::vector<Triangle>& triangles);
  /// is_within() starts its searches at the corners of `parts`, which are pieces of the triangles. `sources`
  /// gives each part's triangle.
  TriangleSet(std::vector<Triangle> triangles, std::span<const Triangle> parts,
              std::span<const Index> sources);

  /// Whether p, a point of the triangle `of`, is within `reach` of the set. Triangles that share a corner
  /// with `of` are tried first, because the boxes of a fan of slivers all overlap and searching them takes
  /// linear time.
  bool is_within(const Point3& p, const Triangle& of, Length reach) const;

  /// Infinite if there is no triangle.
  Length distance(const Point3& p) const;

 private:
  Length distance_to(Index triangle, const Point3& p) const;

  std::vector<Triangle> triangles_;
  BoxTree boxes_, corners_;
};

}  // namespace edgecase::detail::checks::cutting
