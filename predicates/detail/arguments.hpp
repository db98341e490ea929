#pragma once

// Converts a call's arguments between separate points and one flat list of coordinates, point after point.

#include <array>
#include <concepts>
#include <cstddef>
#include <type_traits>
#include <utility>

#include "edgecase/predicates/polynomial.hpp"

namespace edgecase::detail {

template <Polynomial P>
inline constexpr std::size_t coordinate_count = P::dimension * P::arity;

template <Polynomial P>
using Coordinates = std::array<double, coordinate_count<P>>;

template <Polynomial P>
inline constexpr bool is_classic = std::same_as<P, Orient2d> || std::same_as<P, Orient3d> ||
                                   std::same_as<P, Incircle> || std::same_as<P, Insphere>;

/// Calls `body` with 0 to Count - 1 as compile-time constants.
template <std::size_t Count>
EDGECASE_INLINE constexpr void unrolled(auto&& body) {
  [&]<std::size_t... I>(std::index_sequence<I...>) EDGECASE_INLINE {
    (body(std::integral_constant<std::size_t, I>{}), ...);
  }(std::make_index_sequence<Count>{});
}

template <std::size_t Dimension, std::same_as<std::array<double, Dimension>>... Rest>
EDGECASE_INLINE constexpr auto flatten(const std::array<double, Dimension>& first, const Rest&... rest) {
  const std::array points{&first, &rest...};
  return [&]<std::size_t... I>(std::index_sequence<I...>) EDGECASE_INLINE {
    return std::array{(*points[I / Dimension])[I % Dimension]...};
  }(std::make_index_sequence<Dimension * (1 + sizeof...(Rest))>{});
}

template <Polynomial P>
EDGECASE_INLINE inline Coordinates<P> load(const double* arguments) {
  Coordinates<P> x;
  unrolled<coordinate_count<P>>([&](auto i) EDGECASE_INLINE { x[i] = arguments[i]; });
  return x;
}

/// `load` for the arguments of a RuntimeKernel. Its caller has just stored them one at a time, and a
/// processor stalls on a load that spans two recent stores. `volatile` keeps the compiler from joining the
/// loads.
template <Polynomial P>
EDGECASE_INLINE inline Coordinates<P> load_singly(const volatile double* arguments) {
  Coordinates<P> x;
  unrolled<coordinate_count<P>>([&](auto i) EDGECASE_INLINE { x[i] = arguments[i]; });
  return x;
}

/// One point of a call, whose coordinates in the flat list start at `first`.
template <std::size_t... Axis>
EDGECASE_INLINE constexpr auto gather_point(const auto& coordinate, std::size_t first,
                                            std::index_sequence<Axis...>) {
  return std::array{coordinate(first + Axis)...};
}

/// Calls `function` with the points of P, whose i-th coordinate in the flat list is `coordinate(i)`.
template <Polynomial P>
EDGECASE_INLINE constexpr auto with_points(const auto& coordinate, const auto& function) {
  return [&]<std::size_t... Index>(std::index_sequence<Index...>) EDGECASE_INLINE {
    return function(
        gather_point(coordinate, Index * P::dimension, std::make_index_sequence<P::dimension>{})...);
  }(std::make_index_sequence<P::arity>{});
}

template <Polynomial P, std::size_t... Index>
EDGECASE_INLINE constexpr auto evaluate(const auto& coordinate, std::index_sequence<Index...>) {
  return P::evaluate(
      gather_point(coordinate, Index * P::dimension, std::make_index_sequence<P::dimension>{})...);
}

/// The value of P in whatever type `coordinate(i)` returns. It avoids with_points, because GCC optimises a
/// copy of the whole inlined polynomial in every function between here and P::evaluate.
template <Polynomial P>
EDGECASE_INLINE constexpr auto evaluate(const auto& coordinate) {
  return evaluate<P>(coordinate, std::make_index_sequence<P::arity>{});
}

template <Polynomial P, Number T>
EDGECASE_INLINE constexpr auto evaluate_at(const std::array<T, coordinate_count<P>>& x) {
  return evaluate<P>([&](std::size_t i) EDGECASE_INLINE { return x[i]; });
}

/// Calls the member of `kernel` that decides P.
template <Polynomial P, Kernel K>
  requires is_classic<P>
EDGECASE_INLINE inline Sign call_member(const K& kernel, const auto&... points) {
  if constexpr (std::same_as<P, Orient2d>) return kernel.orient2d(points...);
  if constexpr (std::same_as<P, Orient3d>) return kernel.orient3d(points...);
  if constexpr (std::same_as<P, Incircle>) return kernel.incircle(points...);
  if constexpr (std::same_as<P, Insphere>) return kernel.insphere(points...);
}

/// The sign of a number, without a branch. NaN gives zero.
template <class T>
  requires std::is_arithmetic_v<T>
constexpr Sign sign_of(T value) {
  return static_cast<Sign>(static_cast<int>(value > 0) - static_cast<int>(value < 0));
}

}  // namespace edgecase::detail
