#pragma once

#include <vector>

#include "edgecase/algorithms/detail/planar/plane_graph.hpp"
#include "edgecase/algorithms/region.hpp"

namespace edgecase::detail {

/// The points that a region's rings name, and the rings' sides between them.
struct RingCorners {
  explicit RingCorners(const Region& region);

  std::vector<Point2> points;
  /// For each of those, its index in the region, rising.
  std::vector<Index> indices;
  /// Ring by ring, the shells first.
  std::vector<Constraint> sides;
};

/// A region as a plane graph, with no trace of how its rings were written.
struct RegionOutline {
  PlaneGraph graph;
  /// For each gap.
  std::vector<bool> inside;
  /// The pieces that have the region on one side or both.
  std::vector<Index> walls;
  /// For each node: where it is, and its index in the region.
  std::vector<Point2> points;
  std::vector<Index> indices;
};

/// `sites` are the corners' points. Throws InvalidRings, or Contradiction.
RegionOutline outline_of(const Region& region, const RingCorners& corners, const Sites& sites);

/// Replaces nodes by their indices in the region, and keeps `no_point`.
void name_points(const RegionOutline& outline, std::vector<Index>& nodes);

}  // namespace edgecase::detail
