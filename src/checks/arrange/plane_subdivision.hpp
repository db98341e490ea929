#pragma once

#include <array>
#include <vector>

#include "edgecase/topology/index_lists.hpp"

namespace edgecase {

/// The connectivity of an arrangement, as read from a mesh.
struct PlaneSubdivision {
  std::vector<std::array<Index, 2>> edges;
  /// The counter-clockwise outer loop of each bounded face. It goes both ways along an edge that dangles.
  IndexLists faces;
};

}  // namespace edgecase
