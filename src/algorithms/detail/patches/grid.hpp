#pragma once

#include <array>

#include "edgecase/algorithms/tessellation.hpp"

namespace edgecase::detail::subdivision {

/// A point of a patch's square grid, as steps along u and v.
struct GridPoint {
  Index patch;
  Index u;
  Index v;
};

/// The grid point `along` steps from a corner along the side that leaves it, and `inward` steps into the
/// patch.
constexpr GridPoint from_corner(Index corner, Index along, Index inward, Index steps) {
  const std::array ways{along, steps - inward, steps - along, inward};
  return {corner / 4, ways[corner % 4], ways[(corner + 3) % 4]};
}

/// The same point in the patch that owns it.
inline GridPoint owner_of(const GridPoint& point, const BicubicPatch& patch, Index steps) {
  // Entry k is the distance along side k, and entry k + 1 the distance from that side.
  const std::array ways{point.u, point.v, steps - point.u, steps - point.v};
  for (Index k = 0; k < 4; ++k) {
    if (ways[(k + 1) % 4] != 0 || ways[k] == steps) continue;
    if (ways[k] == 0) return from_corner(patch.corner_owners[k], 0, 0, steps);
    if (patch.side_owners[k] / 4 != point.patch)
      return from_corner(patch.side_owners[k], steps - ways[k], 0, steps);
  }
  return point;
}

}  // namespace edgecase::detail::subdivision
