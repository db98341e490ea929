#include "edgecase/checks/hull/containment.hpp"

#include "edgecase/checks/search/location.hpp"

namespace edgecase::detail::checks {
namespace {

struct Outsider {
  IndexedPoint site;
  /// A lower bound on its distance from the hull.
  Length bound;
};

// The next two functions also replace `hull` by triangles that cover it, for distance_to_hull().

std::vector<Outsider> outside_segment(Geometry& hull, std::span<const IndexedPoint> sites) {
  const auto [first, last] = std::ranges::minmax(hull.points);
  hull = {.points = {first, last}, .faces = {{0, 1, 1}}};
  std::vector<Outsider> outsiders;
  for (const IndexedPoint& site : sites) {
    if (first <= site.at && site.at <= last && turn(first, last, site.at) == 0) continue;
    outsiders.push_back({site, first == last ? 0 : distance_to_line(first, last, site.at)});
  }
  return outsiders;
}

std::vector<Outsider> outside_polygon(Geometry& hull, const Triangle& plane, bool coplanar,
                                      std::span<const IndexedPoint> sites) {
  const PlanarHull outline(std::move(hull.points));
  std::vector<Outsider> outsiders;
  for (const IndexedPoint& site : sites) {
    std::optional<Length> bound = outline.clearance(site.at);
    if (!coplanar && side(plane[0], plane[1], plane[2], site.at) != 0) {
      bound = std::max(bound.value_or(0), distance_to_plane(plane[0], plane[1], plane[2], site.at));
    }
    if (bound) outsiders.push_back({site, *bound});
  }
  // Halving gives triangles with small boxes, where a fan would not.
  hull.points = outline.corners();
  const auto size = static_cast<Index>(hull.points.size());
  for (Index step = 1; 2 * step < size; step *= 2) {
    for (Index i = 0; i + step < size; i += 2 * step)
      hull.faces.add({i, i + step, std::min(i + 2 * step, size) % size});
  }
  return outsiders;
}

/// A point is inside a convex solid if it is under the face above it and over the face below it.
std::vector<Outsider> outside_solid(const Geometry& hull, std::vector<IndexedPoint> sites) {
  sort_sites(sites);
  const std::vector<Index> above = locate(hull, 1, sites);
  const std::vector<Index> below = locate(hull, -1, sites);
  std::optional<PlanarHull> outline;
  std::vector<Outsider> outsiders;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    const IndexedPoint& site = sites[i];
    if (above[i] == no_index || below[i] == no_index) {
      if (!outline) outline.emplace(hull.points);
      outsiders.push_back({site, outline->clearance(site.at).value_or(0)});
      continue;
    }
    for (const Index face : {above[i], below[i]}) {
      const auto t = hull.faces[face];
      const Point3 &a = hull.points[t[0]], &b = hull.points[t[1]], &c = hull.points[t[2]];
      if (side(a, b, c, site.at) > 0) outsiders.push_back({site, distance_to_plane(a, b, c, site.at)});
    }
  }
  return outsiders;
}

/// The distance of an outside point from the hull, in linear time. It may stop early at an upper bound that
/// is at most `enough`.
Length distance_to_hull(const Geometry& hull, bool solid, const Point3& point, Length enough) {
  Length square = std::numeric_limits<Length>::infinity();
  for (const Point3& vertex : hull.points) square = std::min(square, squared_distance(vertex, point));
  Length nearest = std::sqrt(square);
  for (const auto t : hull.faces) {
    if (nearest <= enough) break;
    const std::array corners{hull.points[t[0]], hull.points[t[1]], hull.points[t[2]]};
    if (Box(corners).squared_distance_to(point) >= nearest * nearest) continue;
    const auto& [a, b, c] = corners;
    if (!solid || side(a, b, c, point) > 0) nearest = std::min(nearest, distance_to_triangle(a, b, c, point));
  }
  return nearest;
}

/// Each true distance costs a pass over the hull, so only the outsiders with the highest bounds are measured.
void report_furthest(const Geometry& hull, bool solid, std::vector<Outsider> outsiders, Findings& findings) {
  const Box box(hull.points);
  for (Outsider& outsider : outsiders) {
    // Beyond the tip of a needle, a point is near to all of its planes.
    outsider.bound = std::max(outsider.bound, std::sqrt(box.squared_distance_to(outsider.site.at)));
  }
  const std::size_t affordable = std::clamp<std::size_t>((std::size_t{1} << 22) / hull.faces.size(), 4, 256);
  const std::span measured = std::span(outsiders).first(std::min(affordable, outsiders.size()));
  std::ranges::partial_sort(outsiders, outsiders.begin() + std::ssize(measured),
                            [](const Outsider& a, const Outsider& b) {
                              return a.bound != b.bound ? a.bound > b.bound : a.site.index < b.site.index;
                            });

  Length furthest = 0;
  Index point = 0;
  for (const Outsider& outsider : measured) {
    if (const Length distance = distance_to_hull(hull, solid, outsider.site.at, furthest);
        distance > furthest) {
      furthest = distance;
      point = outsider.site.index;
    }
  }
  findings.measure("no-point-outside", furthest, outsiders.size())
      .format("point {} lies outside the hull", point)
      .points({point});
}

}  // namespace

void check_containment(Points points, int dimension, const Usage& usage, Geometry hull, const Span& span,
                       Findings& findings) {
  // An almost flat hull is projected along its thin direction, where few signs need exact arithmetic.
  const std::size_t axis = span.dimension < 2 ? 2 : normal_axis(span.triangle);
  Triangle plane = span.triangle;
  for (Point3& point : plane) point = with_axis_up(point, axis);
  for (Point3& point : hull.points) point = with_axis_up(point, axis);

  std::vector<IndexedPoint> sites;
  sites.reserve(points.size() - usage.vertices.size());
  std::vector<Index> vertices_before(points.size());
  for (Index point = 0; point < points.size(); ++point) {
    vertices_before[point] = point - static_cast<Index>(sites.size());
    if (!usage.is_vertex[point]) sites.push_back({with_axis_up(points[point], axis), point});
  }
  for (Index& corner : hull.faces.indices()) corner = vertices_before[corner];

  std::vector<Outsider> outsiders;
  if (span.dimension == 3) {
    outsiders = outside_solid(hull, std::move(sites));
  } else if (span.dimension == 2) {
    outsiders = outside_polygon(hull, plane, dimension == 2, sites);
  } else {
    outsiders = outside_segment(hull, sites);
  }
  if (!outsiders.empty()) report_furthest(hull, span.dimension == 3, std::move(outsiders), findings);
}

}  // namespace edgecase::detail::checks
