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

/// A wall is a plane, passed as a point of it and the heads and tails of two vectors in it.
EDGECASE_INLINE constexpr auto wall_normal(const auto* const* wall) {
  return algebra::cross(algebra::difference(*wall[1], *wall[2]), algebra::difference(*wall[3], *wall[4]));
}

/// Of o and a wall: positive when its normal points away from o.
struct RayWall {
  static constexpr std::string_view name = "ray_wall";
  static constexpr std::size_t dimension = 3, arity = 6;

  EDGECASE_INLINE static constexpr auto evaluate(const auto& o, const auto&... points) {
    const std::array wall{&points...};
    return algebra::dot(wall_normal(&wall[0]), algebra::difference(*wall[0], o));
  }
};

/// Of o, d and two walls whose normals point along d: positive when the line meets the first one later.
struct RayOrder {
  static constexpr std::string_view name = "ray_order";
  static constexpr std::size_t dimension = 3, arity = 12;

  EDGECASE_INLINE static constexpr auto evaluate(const auto& o, const auto& d, const auto&... points) {
    const std::array walls{&points...};
    const auto m = wall_normal(&walls[0]), n = wall_normal(&walls[5]);
    return algebra::dot(m, algebra::difference(*walls[0], o)) * algebra::dot(n, d) -
           algebra::dot(n, algebra::difference(*walls[5], o)) * algebra::dot(m, d);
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
