#pragma once

#include <vector>

#include "edgecase/algorithms/detail/planar/outline.hpp"

namespace edgecase::detail {

/// One direction of an edge. Darts 2e and 2e + 1 are those of edge e.
struct Dart {
  /// The node that it leaves, and the next dart of its loop.
  Index origin, next;
  /// Whether the region is on its left.
  bool is_inside;
};

/// The outline's boundary as loops of darts, with a bridge from each hole to what surrounds it, so that every
/// part of the region is inside one loop. It needs no kernel: the leftmost node of a hole always sees the
/// node that the sweep met last in the same gap.
std::vector<Dart> bridged_loops(const RegionOutline& outline);

}  // namespace edgecase::detail
