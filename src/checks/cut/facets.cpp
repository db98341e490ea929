#include "edgecase/checks/cut/facets.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace edgecase::detail::checks::polygons {
namespace {

BoxTree tree_of_boxes(std::span<const Triangle> facets) {
  std::vector<BoxTree::Item> items;
  for (Index i = 0; i < facets.size(); ++i) items.push_back({Box(facets[i]), i});
  return BoxTree(std::move(items));
}

/// Without `sources`, each part is a whole.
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

Facets::Facets(const std::vector<Triangle>& facets) : Facets(facets, facets, {}) {}

Facets::Facets(std::vector<Triangle> facets, std::span<const Triangle> parts, std::span<const Index> sources)
    : facets_(std::move(facets)), boxes_(tree_of_boxes(facets_)), corners_(tree_of_corners(parts, sources)) {}

Length Facets::distance_to(Index facet, const Point3& p) const {
  const auto& [a, b, c] = facets_[facet];
  return distance_to_triangle(a, b, c, p);
}

bool Facets::is_within(const Point3& p, const Triangle& of, Length reach) const {
  constexpr int most_tries_at_a_corner = 12;
  const auto is_near = [&](Index facet) {
    const auto at_corner = [&](const Point3& corner) { return reaching(p, reach)(Box(corner)); };
    return std::ranges::any_of(facets_[facet], at_corner) ||
           (reaching(p, reach)(Box(facets_[facet])) && distance_to(facet, p) <= reach);
  };
  // From the last corner: the first of a wall lies below the plane, and may be a fan's hub.
  for (const Point3& corner : {of[2], of[1], of[0]}) {
    bool is_found = false;
    int tries = 0;
    corners_.any(reaching(corner, reach), [&](Index facet) {
      is_found = is_near(facet);
      return is_found || ++tries == most_tries_at_a_corner;
    });
    if (is_found) return true;
  }
  return boxes_.any(reaching(p, reach), is_near);
}

Length Facets::distance(const Point3& p) const {
  Length least = std::numeric_limits<Length>::infinity();
  boxes_.any(reaching(p, least), [&](Index facet) {
    least = std::min(least, distance_to(facet, p));
    return least == 0;
  });
  return least;
}

}  // namespace edgecase::detail::checks::polygons
