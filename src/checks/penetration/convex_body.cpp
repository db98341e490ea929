#include "edgecase/checks/penetration/convex_body.hpp"

#include <algorithm>
#include <numeric>

#include "edgecase/checks/arithmetic/span.hpp"
#include "edgecase/checks/faces/incidence.hpp"
#include "edgecase/checks/hull/reference_hull.hpp"
#include "edgecase/checks/search/location.hpp"

namespace edgecase::detail::checks::contacts {
namespace {

void make_segment(ConvexBody& body, Points points) {
  const auto [low, high] = std::ranges::minmax(points);
  body.vertices = {to_exact(low), to_exact(high)};
  body.neighbours = {{1}, {0}};
  const Vector along = body.vertices[1] - body.vertices[0];
  // A segment in the plane gets its two normals there.
  const bool is_upright = low[0] == high[0] && low[1] == high[1];
  const Vector first = cross(along, is_upright ? Vector{1, 0, 0} : Vector{0, 0, 1});
  const Vector second = cross(along, first);
  body.normals = {first, second, -first, -second};
  for (Index i = 0; i < 4; ++i) body.arcs.push_back({i, (i + 1) % 4, 0});
}

/// The corners of the hull of coplanar points, counter-clockwise as seen along an axis.
std::vector<Point3> corners_along(std::size_t axis, Points points) {
  std::vector<Point3> rotated;
  for (const Point3& p : points) rotated.push_back(with_axis_up(p, axis));
  std::vector<Point3> corners = PlanarHull(std::move(rotated)).corners();
  // Three rotations by the same axis are the identity.
  for (Point3& p : corners) p = with_axis_up(with_axis_up(p, axis), axis);
  return corners;
}

void make_polygon(ConvexBody& body, const std::vector<Point3>& corners) {
  for (const Point3& corner : corners) body.vertices.push_back(to_exact(corner));
  const std::vector<Vector>& at = body.vertices;
  const Vector up = cross(at[1] - at[0], at[2] - at[0]);
  const auto count = static_cast<Index>(at.size());
  for (Index i = 0; i < count; ++i) {
    const Index next = (i + 1) % count;
    body.neighbours.push_back({next, (i + count - 1) % count});
    body.normals.push_back(cross(at[next] - at[i], up));
    body.arcs.insert(body.arcs.end(), {{i, next, next}, {i, count, i}, {i, count + 1, i}});
  }
  body.normals.push_back(up);
  body.normals.push_back(-up);
}

void make_solid(ConvexBody& body, Points points) {
  std::vector<Index> names(points.size());
  std::iota(names.begin(), names.end(), 0);
  IndexLists triangles = reference_hull(points, names);
  std::ranges::fill(names, no_index);
  for (Index& corner : triangles.indices()) {
    if (names[corner] == no_index) {
      names[corner] = static_cast<Index>(body.vertices.size());
      body.vertices.push_back(to_exact(points[corner]));
    }
    corner = names[corner];
  }
  body.neighbours.resize(body.vertices.size());
  for_each_halfedge(triangles, [&](Index, Index from, Index to) { body.neighbours[from].push_back(to); });
  body.normals.reserve(triangles.size());
  for (const auto triangle : triangles) {
    const Vector& first = body.vertices[triangle[0]];
    body.normals.push_back(cross(body.vertices[triangle[1]] - first, body.vertices[triangle[2]] - first));
  }

  const std::vector<Index> twins = twins_of(body.vertices.size(), triangles);
  std::vector<bool> is_done(triangles.size());
  for (std::vector<Index> reached = {0}; !reached.empty();) {
    const Index face = reached.back();
    reached.pop_back();
    if (is_done[face]) continue;
    is_done[face] = true;
    for (Index halfedge = 3 * face; halfedge < 3 * face + 3; ++halfedge) {
      const Index beyond = twins[halfedge] / 3;
      if (is_done[beyond]) continue;
      body.arcs.push_back({face, beyond, triangles.indices()[halfedge]});
      reached.push_back(beyond);
    }
  }
}

}  // namespace

ConvexBody::ConvexBody(Points points) {
  const Span span = span_of(points);
  if (span.dimension == 0) {
    vertices = {to_exact(points[0])};
    neighbours.resize(1);
  }
  if (span.dimension == 1) make_segment(*this, points);
  if (span.dimension == 2) make_polygon(*this, corners_along(normal_axis(span.triangle), points));
  if (span.dimension == 3) make_solid(*this, points);
}

Index ConvexBody::furthest(const Vector& direction) const {
  Index best = 0;
  Exact reach = dot(direction, vertices[0]);
  for (Index v = 1; v < vertices.size(); ++v) {
    if (const Exact height = dot(direction, vertices[v]); height > reach) {
      reach = height;
      best = v;
    }
  }
  return best;
}

}  // namespace edgecase::detail::checks::contacts
