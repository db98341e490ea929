#pragma once

#include <array>
#include <span>
#include <vector>

#include "edgecase/checks/search/box_tree.hpp"

namespace edgecase::detail::checks::polygons {

/// Triangles, and how far a point is from them.
class Facets {
 public:
  explicit Facets(const std::vector<Triangle>& facets);
  /// With some parts of them, whose corners are where a search will start. `sources` names each part's whole.
  Facets(std::vector<Triangle> facets, std::span<const Triangle> parts, std::span<const Index> sources);

  /// p is a point of the triangle `of`. Those that have a corner where it has are tried first: the boxes of a
  /// fan of slivers all overlap, and a search of them takes linear time.
  bool is_within(const Point3& p, const Triangle& of, Length reach) const;

  /// Infinite if there is no triangle.
  Length distance(const Point3& p) const;

 private:
  Length distance_to(Index facet, const Point3& p) const;

  std::vector<Triangle> facets_;
  BoxTree boxes_, corners_;
};

}  // namespace edgecase::detail::checks::polygons
