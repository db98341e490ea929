#pragma once

#include <vector>

#include "edgecase/algorithms/detail/planar/outline.hpp"

namespace edgecase::detail {

/// An outline's walls, with a bridge from each hole to what surrounds it, so that every part of the region
/// is inside one loop. Darts 2e and 2e + 1 are the two directions of an edge.
struct BridgedLoops {
  struct Dart {
    /// The node that it leaves, and the dart after it.
    Index origin, next;
    /// Whether the region is on its left.
    bool is_inside;
  };

  std::vector<Dart> darts;
};

/// Asks for no sign: the leftmost node of a hole sees the node that the sweep met last in its gap.
BridgedLoops bridged_loops(const RegionOutline& outline);

}  // namespace edgecase::detail
