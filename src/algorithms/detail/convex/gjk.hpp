#pragma once

#include <bit>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "edgecase/algorithms/detail/convex/support.hpp"
#include "edgecase/algorithms/failure.hpp"

namespace edgecase::detail::minkowski {

/// Where the search for the origin ended.
struct Approach {
  bool holds_origin = false;
  /// Four points if there is no `outward`: the fourth lies on the side that the normal of the others points
  /// to.
  Simplex simplex;
  /// The normal of a plane through `simplex` that has the whole difference behind it, if that is known to be
  /// the nearest such plane.
  std::optional<Direction> outward;
  std::size_t steps = 0;
};

/// Gilbert, Johnson and Keerthi's descent to the point of the difference that is nearest to the origin. It
/// has no tolerance: it ends when no point leads nearer.
template <PolynomialKernel K>
Approach gjk(const Shapes& shapes, const K& kernel) {
  Simplex simplex;
  simplex.add({shapes.a.first(), shapes.b.first()});
  // Each step depends on the simplex alone, so Brent's method finds any cycle.
  Simplex earlier = simplex;
  for (std::size_t steps = 0;;) {
    if (simplex.size == 4) return {true, simplex, {}, steps};
    const Direction home = towards_origin(simplex, kernel);
    if (rise(home, to_origin(simplex.at[0]), kernel) == Sign::zero) return {true, simplex, {}, steps};
    const Difference next = shapes.support(home, kernel);
    ++steps;
    if (!lies_beyond(simplex, home, next, kernel)) return {false, simplex, home, steps};
    simplex.add(next);
    simplex = nearest_part(simplex, kernel);
    if (simplex == earlier) {
      throw OutOfSteps("GJK goes round in circles: step " + std::to_string(steps) +
                       " returns to a simplex, which true signs never do");
    }
    if (std::has_single_bit(steps)) earlier = simplex;
  }
}

/// Some direction, not zero, that is square to one to three independent points.
template <PolynomialKernel K>
Direction square_to(const Simplex& flat, const K& kernel) {
  if (flat.size == 1) return {Direction::Form::along, axis_arrow(0)};
  if (flat.size == 3) return flat.normal();
  for (const std::size_t axis : {2U, 1U}) {
    const Direction across{Direction::Form::from_plane, flat.to(flat.at[1]), axis_arrow(axis)};
    if (octant_of(across, kernel) != std::array<Sign, 3>{}) return across;
  }
  throw Contradiction("an edge of GJK's last simplex has no length");
}

/// Runs GJK, and grows a simplex that holds the origin into a tetrahedron. If nothing lies beyond the simplex
/// on the side that it tries, the origin is on the boundary: that is how a flat difference ends.
template <PolynomialKernel K>
Approach approach_origin(const Shapes& shapes, const K& kernel) {
  Approach found = gjk(shapes, kernel);
  if (!found.holds_origin) return found;
  Simplex& simplex = found.simplex;
  while (simplex.size < 4) {
    const Direction outward = square_to(simplex, kernel);
    const Difference next = shapes.support(outward, kernel);
    if (!lies_beyond(simplex, outward, next, kernel)) {
      found.outward = outward;
      return found;
    }
    simplex.add(next);
  }
  const Sign volume = rise(simplex.normal(), simplex.to(simplex.at[3]), kernel);
  if (volume == Sign::zero) throw Contradiction("the tetrahedron round the origin is flat");
  if (volume == Sign::negative) std::swap(simplex.at[0], simplex.at[1]);
  return found;
}

}  // namespace edgecase::detail::minkowski
