#pragma once

// Polynomials in a ray's origin o and direction d. The point o + d is not a double, so the classic
// determinants do not serve.

#include <array>
#include <cstddef>
#include <string_view>

#include "edgecase/predicates/detail/exact_stages.hpp"
#include "edgecase/predicates/polynomial.hpp"

namespace edgecase::detail::rays {

/// In the plane: positive when p lies to the left of the ray's line.
struct RaySide {
  static constexpr std::string_view name = "ray_side";
  static constexpr std::size_t dimension = 2, arity = 3;

  EDGECASE_INLINE static constexpr auto evaluate(const auto& o, const auto& d, const auto& p) {
    return algebra::cross_xy(d, algebra::difference(p, o));
  }
};

/// On which side the ray's line passes the edge from a to b. Swapping the two negates it even in floating
/// point, so the faces on an edge always agree.
struct RayEdge {
  static constexpr std::string_view name = "ray_edge";
  static constexpr std::size_t dimension = 3, arity = 4;

  EDGECASE_INLINE static constexpr auto evaluate(const auto& o, const auto& d, const auto& a, const auto& b) {
    return algebra::dot(d, algebra::cross(algebra::difference(a, o), algebra::difference(b, o)));
  }
};

/// Möller and Trumbore's u, v and 1 - u - v, times their determinant. Each is minus `RayEdge` of one edge,
/// but rounds differently in the two faces on that edge.
template <std::size_t Which>
struct Barycentric {
  static constexpr std::string_view name = std::array{"ray_u", "ray_v", "ray_w"}[Which];
  static constexpr std::size_t dimension = 3, arity = 5;

  EDGECASE_INLINE static constexpr auto evaluate(const auto& o, const auto& d, const auto& a, const auto& b,
                                                 const auto& c) {
    const auto to_b = algebra::difference(b, a), from_a = algebra::difference(o, a);
    const auto across = algebra::cross(d, algebra::difference(c, a));
    auto u = algebra::dot(from_a, across);
    auto v = algebra::dot(d, algebra::cross(from_a, to_b));
    if constexpr (Which == 0) return u;
    if constexpr (Which == 1) return v;
    if constexpr (Which == 2) return algebra::dot(to_b, across) - (u + v);
  }
};

/// A plane is passed as five points: one on it, and the heads and tails of two vectors in it.
EDGECASE_INLINE constexpr auto plane_normal(const auto* const* plane) {
  return algebra::cross(algebra::difference(*plane[1], *plane[2]), algebra::difference(*plane[3], *plane[4]));
}

/// Takes o and a plane. Positive when the plane's normal points away from o.
struct RayWall {
  static constexpr std::string_view name = "ray_wall";
  static constexpr std::size_t dimension = 3, arity = 6;

  EDGECASE_INLINE static constexpr auto evaluate(const auto& o, const auto&... points) {
    const std::array plane{&points...};
    return algebra::dot(plane_normal(&plane[0]), algebra::difference(*plane[0], o));
  }
};

/// Takes o, d and two planes whose normals point along d. Positive when the line meets the first one later.
struct RayOrder {
  static constexpr std::string_view name = "ray_order";
  static constexpr std::size_t dimension = 3, arity = 12;

  EDGECASE_INLINE static constexpr auto evaluate(const auto& o, const auto& d, const auto&... points) {
    const std::array planes{&points...};
    const auto m = plane_normal(&planes[0]), n = plane_normal(&planes[5]);
    return algebra::dot(m, algebra::difference(*planes[0], o)) * algebra::dot(n, d) -
           algebra::dot(n, algebra::difference(*planes[5], o)) * algebra::dot(m, d);
  }
};

}  // namespace edgecase::detail::rays

namespace edgecase::detail {

// The exact stages are slow to compile, so the library holds them.
extern template Decision decide_beyond_filter<rays::RaySide>(const std::array<double, 6>&);
extern template Decision decide_beyond_filter<rays::RayEdge>(const std::array<double, 12>&);
extern template Decision decide_beyond_filter<rays::Barycentric<0>>(const std::array<double, 15>&);
extern template Decision decide_beyond_filter<rays::Barycentric<1>>(const std::array<double, 15>&);
extern template Decision decide_beyond_filter<rays::Barycentric<2>>(const std::array<double, 15>&);
extern template Decision decide_beyond_filter<rays::RayWall>(const std::array<double, 18>&);
extern template Decision decide_beyond_filter<rays::RayOrder>(const std::array<double, 36>&);

}  // namespace edgecase::detail
