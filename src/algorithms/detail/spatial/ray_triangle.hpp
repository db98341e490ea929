#pragma once

#include <array>
#include <cstddef>
#include <optional>

#include "edgecase/algorithms/detail/points/space_vectors.hpp"
#include "edgecase/algorithms/detail/spatial/ray_polynomials.hpp"
#include "edgecase/algorithms/triangle_test.hpp"
#include "edgecase/topology/ray.hpp"

namespace edgecase::detail::rays {

using Corners = std::array<Point3, 3>;

/// A point on a ray's line, given implicitly by a plane that the line crosses there. The plane passes through
/// `at`, and is spanned by u = u_head - u_tail and v = v_head - v_tail.
struct HitPlane {
  Point3 at, u_head, u_tail, v_head, v_tail;
  /// The sign of (u x v) . direction, which is not zero.
  Sign facing;
};

/// The double nearest to the t at which the ray meets the plane. NaN if wrong signs chose a parallel plane.
double parameter_at(const Ray& ray, const HitPlane& plane);

/// Throws std::invalid_argument unless the ray is finite and has a direction.
void require_ray(const Ray& ray);

inline Point3 unit_along(std::size_t axis) {
  Point3 unit{};
  unit[axis % 3] = 1;
  return unit;
}

/// An axis-aligned plane that the ray's line crosses at one of its own points.
inline HitPlane plane_through(const Ray& ray, const Point3& point) {
  const std::size_t axis = ray.direction[0] != 0 ? 0 : ray.direction[1] != 0 ? 1 : 2;
  return {point, unit_along(axis + 1), {}, unit_along(axis + 2), {}, sign_of(ray.direction[axis])};
}

/// The sign of the t at which the ray's line meets the plane: negative behind the origin.
template <PolynomialKernel K>
Sign sign_of_parameter(const Ray& ray, const HitPlane& w, const K& kernel) {
  return w.facing * kernel.template sign<RayWall>(ray.origin, w.at, w.u_head, w.u_tail, w.v_head, w.v_tail);
}

/// Positive when the ray meets v later than w.
template <PolynomialKernel K>
Sign compare_hits(const Ray& ray, const HitPlane& v, const HitPlane& w, const K& kernel) {
  return v.facing * w.facing *
         kernel.template sign<RayOrder>(ray.origin, ray.direction, v.at, v.u_head, v.u_tail, v.v_head,
                                        v.v_tail, w.at, w.u_head, w.u_tail, w.v_head, w.v_tail);
}

/// Positive when p lies to the left of the ray's line, as seen from the positive end of an axis.
template <PolynomialKernel K>
EDGECASE_INLINE inline Sign side_along(const Ray& ray, std::size_t axis, const Point3& p, const K& kernel) {
  return kernel.template sign<RaySide>(project(ray.origin, axis), project(ray.direction, axis),
                                       project(p, axis));
}

/// first_contact for a triangle that is coplanar with the ray, as a degenerate one may be. The line meets it
/// in an interval, and each end of that is a corner on the line or an edge that crosses it.
template <PolynomialKernel K>
[[gnu::noinline]] std::optional<HitPlane> first_contact_edge_on(const Ray& ray, const Corners& corners,
                                                                const K& kernel) {
  std::array<std::array<Sign, 3>, 3> sides{};
  for (std::size_t i = 0; i < 9; ++i) sides[i / 3][i % 3] = side_along(ray, i % 3, corners[i / 3], kernel);
  const auto contact_from = [&](std::size_t i) -> std::optional<HitPlane> {
    if (sides[i] == std::array<Sign, 3>{}) return plane_through(ray, corners[i]);
    const std::size_t next = (i + 1) % 3;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (sides[i][axis] * sides[next][axis] == Sign::negative)
        return HitPlane{corners[i], corners[next], corners[i], unit_along(axis), {}, sides[next][axis]};
    }
    return std::nullopt;
  };
  std::optional<HitPlane> first;
  bool starts_behind = false;
  for (std::size_t i = 0; i < 3; ++i) {
    const std::optional<HitPlane> contact = contact_from(i);
    if (!contact) continue;
    if (sign_of_parameter(ray, *contact, kernel) == Sign::negative) {
      starts_behind = true;
    } else if (!first || compare_hits(ray, *contact, *first, kernel) == Sign::negative) {
      first = contact;
    }
  }
  return first && starts_behind ? plane_through(ray, ray.origin) : first;
}

/// On which side the ray's line passes the edge that starts at a corner.
template <PolynomialKernel K>
Sign side_of_edge(const Ray& ray, const Corners& corners, std::size_t edge, TriangleTest test,
                  const K& kernel) {
  const auto& [o, d] = ray;
  if (test == TriangleTest::edges)
    return kernel.template sign<RayEdge>(o, d, corners[edge], corners[(edge + 1) % 3]);
  const auto& [a, b, c] = corners;
  if (edge == 0) return -kernel.template sign<Barycentric<1>>(o, d, a, b, c);
  if (edge == 1) return -kernel.template sign<Barycentric<2>>(o, d, a, b, c);
  return -kernel.template sign<Barycentric<0>>(o, d, a, b, c);
}

/// The first point of the ray in a closed triangle, from either side.
template <PolynomialKernel K>
std::optional<HitPlane> first_contact(const Ray& ray, const Corners& corners, TriangleTest test,
                                      const K& kernel) {
  // The three values add up to normal . direction.
  Sign facing = Sign::zero;
  for (std::size_t edge = 0; edge < 3; ++edge) {
    const Sign sign = side_of_edge(ray, corners, edge, test, kernel);
    if (sign * facing == Sign::negative) return std::nullopt;
    if (sign != Sign::zero) facing = sign;
  }
  if (facing == Sign::zero) return first_contact_edge_on(ray, corners, kernel);
  const auto& [a, b, c] = corners;
  const HitPlane plane{a, b, a, c, a, facing};
  return sign_of_parameter(ray, plane, kernel) == Sign::negative ? std::nullopt : std::optional(plane);
}

}  // namespace edgecase::detail::rays
