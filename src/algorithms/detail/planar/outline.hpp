#pragma once

#include <vector>

#include "edgecase/algorithms/detail/planar/plane_graph.hpp"
#include "edgecase/algorithms/region.hpp"

namespace edgecase::detail {

/// The points that a region's rings use, numbered afresh, and the rings' sides as constraints between them.
struct RingCorners {
  explicit RingCorners(const Region& region);

  std::vector<Point2> points;
  /// For each point, its index in the region. The indices increase.
  std::vector<Index> indices;
  /// Ring by ring, the shells first.
  std::vector<Constraint> sides;
};

/// A region as a plane graph. It does not depend on where the rings start, or which way they run.
struct RegionOutline {
  PlaneGraph graph;
  /// For each gap of the graph, whether it is part of the region.
  std::vector<bool> inside;
  /// The pieces that have the region on one side or both.
  std::vector<Index> boundary;
  /// For each node: where it is, and its index in the region.
  std::vector<Point2> points;
  std::vector<Index> indices;
};

/// `sites` are the corners' points. Throws InvalidRings, or Contradiction.
RegionOutline outline_of(const Region& region, const RingCorners& corners, const Sites& sites);

/// Replaces nodes by their indices in the region, and keeps `no_point`.
void to_region_indices(const RegionOutline& outline, std::vector<Index>& nodes);

}  // namespace edgecase::detail
