#pragma once

// Polynomials in points a - b of a Minkowski difference, which are not doubles. Such a point is passed as a
// and b, and a vector as its head and then its tail: four arguments.

#include <array>
#include <cstddef>
#include <string_view>
#include <utility>

#include "edgecase/predicates/detail/exact_stages.hpp"
#include "edgecase/predicates/polynomial.hpp"

namespace edgecase::detail::minkowski {

/// Subtracts within each shape first, so that the shapes' distance from the origin costs no precision.
EDGECASE_INLINE constexpr auto vector(const auto* const* head, const auto* const* tail) {
  return algebra::difference(algebra::difference(*head[0], *tail[0]),
                             algebra::difference(*head[1], *tail[1]));
}

/// u . r, of two vectors.
struct RiseAlong {
  static constexpr std::string_view name = "rise_along";
  static constexpr std::size_t dimension = 3, arity = 8;

  EDGECASE_INLINE static constexpr auto evaluate(const auto&... points) {
    const std::array p{&points...};
    return algebra::dot(vector(&p[0], &p[2]), vector(&p[4], &p[6]));
  }
};

/// ((u x v) x u) . r: how far r goes along the part of v that is perpendicular to u.
struct RiseFromLine {
  static constexpr std::string_view name = "rise_from_line";
  static constexpr std::size_t dimension = 3, arity = 12;

  EDGECASE_INLINE static constexpr auto evaluate(const auto&... points) {
    const std::array p{&points...};
    const auto u = vector(&p[0], &p[2]);
    return algebra::dot(algebra::cross(algebra::cross(u, vector(&p[4], &p[6])), u), vector(&p[8], &p[10]));
  }
};

/// (u x v) . r.
struct RiseFromPlane {
  static constexpr std::string_view name = "rise_from_plane";
  static constexpr std::size_t dimension = 3, arity = 12;

  EDGECASE_INLINE static constexpr auto evaluate(const auto&... points) {
    const std::array p{&points...};
    return algebra::dot(algebra::cross(vector(&p[0], &p[2]), vector(&p[4], &p[6])), vector(&p[8], &p[10]));
  }
};

/// The squared distance from the origin to the line or plane through 2 or 3 points, as a fraction.
template <std::size_t Count>
EDGECASE_INLINE constexpr auto squared_distance(const auto* const* p) {
  const auto first = algebra::difference(*p[0], *p[1]);
  const auto u = vector(p + 2, p);
  if constexpr (Count == 2) {
    const auto area = algebra::cross(u, first);
    return std::pair(algebra::dot(area, area), algebra::dot(u, u));
  } else {
    const auto normal = algebra::cross(u, vector(p + 4, p));
    const auto volume = algebra::dot(normal, first);
    return std::pair(volume * volume, algebra::dot(normal, normal));
  }
}

/// Positive when the point, line or plane through the first points is further from the origin than that
/// through the others.
template <std::size_t First, std::size_t Second>
  requires(1 <= First && First <= Second && Second <= 3)
struct Further {
  static constexpr std::string_view name =
      std::array{
          "further_point_point", "further_point_line", "further_line_line",
          "further_point_plane", "further_line_plane", "further_plane_plane"}[Second * (Second - 1) / 2 +
                                                                              First - 1];
  static constexpr std::size_t dimension = 3, arity = 2 * (First + Second);

  EDGECASE_INLINE static constexpr auto evaluate(const auto&... points) {
    const std::array p{&points...};
    if constexpr (Second == 1) {
      const auto u = algebra::difference(*p[0], *p[1]), v = algebra::difference(*p[2], *p[3]);
      return algebra::dot(u, u) - algebra::dot(v, v);
    } else if constexpr (First == 1) {
      const auto u = algebra::difference(*p[0], *p[1]);
      const auto second = squared_distance<Second>(&p[2]);
      return algebra::dot(u, u) * second.second - second.first;
    } else {
      const auto first = squared_distance<First>(&p[0]);
      const auto second = squared_distance<Second>(&p[2 * First]);
      return first.first * second.second - second.first * first.second;
    }
  }
};

}  // namespace edgecase::detail::minkowski

namespace edgecase::detail {

// The exact stages are slow to compile, so the library holds them.
extern template Decision decide_beyond_filter<minkowski::RiseAlong>(const std::array<double, 24>&);
extern template Decision decide_beyond_filter<minkowski::RiseFromLine>(const std::array<double, 36>&);
extern template Decision decide_beyond_filter<minkowski::RiseFromPlane>(const std::array<double, 36>&);
extern template Decision decide_beyond_filter<minkowski::Further<1, 1>>(const std::array<double, 12>&);
extern template Decision decide_beyond_filter<minkowski::Further<1, 2>>(const std::array<double, 18>&);
extern template Decision decide_beyond_filter<minkowski::Further<2, 2>>(const std::array<double, 24>&);
extern template Decision decide_beyond_filter<minkowski::Further<1, 3>>(const std::array<double, 24>&);
extern template Decision decide_beyond_filter<minkowski::Further<2, 3>>(const std::array<double, 30>&);
extern template Decision decide_beyond_filter<minkowski::Further<3, 3>>(const std::array<double, 36>&);

}  // namespace edgecase::detail
