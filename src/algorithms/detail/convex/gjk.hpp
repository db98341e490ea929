#pragma once

#include <bit>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "edgecase/algorithms/detail/convex/support.hpp"
#include "edgecase/algorithms/failure.hpp"

namespace edgecase::detail::minkowski {

/// The state in which GJK ended.
struct GjkResult {
  bool holds_origin = false;
  /// Without `outward` it is a tetrahedron, whose fourth point lies on the positive side of the first three.
  Simplex simplex;
  /// Set when no expansion is needed: the outward normal of the supporting plane nearest to the origin, which
  /// passes through `simplex`.
  std::optional<Direction> outward;
  std::size_t steps = 0;
};

/// Gilbert, Johnson and Keerthi's descent to the point of the difference that is nearest to the origin. It
/// has no tolerance: it ends when no point leads nearer.
template <PolynomialKernel K>
GjkResult gjk(const Shapes& shapes, const K& kernel) {
  Simplex simplex;
  simplex.add({shapes.a.first(), shapes.b.first()});
  // Each step depends on the simplex alone, so Brent's method finds any cycle.
  Simplex earlier = simplex;
  for (std::size_t steps = 0;;) {
    if (simplex.size == 4) return {true, simplex, {}, steps};
    const Direction inward = towards_origin(simplex, kernel);
    if (dot_sign(inward, to_origin(simplex.at[0]), kernel) == Sign::zero) return {true, simplex, {}, steps};
    const Difference next = shapes.support(inward, kernel);
    ++steps;
    if (!lies_beyond(simplex, inward, next, kernel)) return {false, simplex, inward, steps};
    simplex.add(next);
    simplex = nearest_subsimplex(simplex, kernel);
    if (simplex == earlier) {
      throw OutOfSteps("GJK goes round in circles: step " + std::to_string(steps) +
                       " returns to a simplex, which true signs never do");
    }
    if (std::has_single_bit(steps)) earlier = simplex;
  }
}

/// A direction, not zero, perpendicular to the point, line or plane through one to three independent points.
template <PolynomialKernel K>
Direction perpendicular_to(const Simplex& flat, const K& kernel) {
  if (flat.size == 1) return {Direction::Form::along, unit_vector(0)};
  if (flat.size == 3) return flat.normal();
  for (const std::size_t axis : {2U, 1U}) {
    const Direction across{Direction::Form::from_plane, flat.to(flat.at[1]), unit_vector(axis)};
    if (octant_of(across, kernel) != std::array<Sign, 3>{}) return across;
  }
  throw Contradiction("an edge of GJK's last simplex has no length");
}

/// Runs GJK, and grows a simplex that holds the origin into a tetrahedron. If no point lies beyond the
/// simplex in the direction tried, the origin is on the boundary. A flat difference always ends that way.
template <PolynomialKernel K>
GjkResult enclose_origin(const Shapes& shapes, const K& kernel) {
  GjkResult found = gjk(shapes, kernel);
  if (!found.holds_origin) return found;
  Simplex& simplex = found.simplex;
  while (simplex.size < 4) {
    const Direction outward = perpendicular_to(simplex, kernel);
    const Difference next = shapes.support(outward, kernel);
    if (!lies_beyond(simplex, outward, next, kernel)) {
      found.outward = outward;
      return found;
    }
    simplex.add(next);
  }
  const Sign volume = dot_sign(simplex.normal(), simplex.to(simplex.at[3]), kernel);
  if (volume == Sign::zero) throw Contradiction("the tetrahedron round the origin is flat");
  if (volume == Sign::negative) std::swap(simplex.at[0], simplex.at[1]);
  return found;
}

}  // namespace edgecase::detail::minkowski
