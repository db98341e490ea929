#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "edgecase/algorithms/snap_rounding.hpp"
#include "edgecase/checks/triangulate/triangulate.hpp"
#include "edgecase/lab/workload.hpp"

namespace edgecase::triangulate_workload {

/// Calls visit(from, to) for each side of each ring.
void for_each_side(const Geometry& polygons, const std::invocable<Index, Index> auto& visit) {
  for (const IndexLists* rings : {&polygons.faces, &polygons.holes}) {
    for (const auto ring : *rings) {
      for (std::size_t i = 0; i < ring.size(); ++i) visit(ring[i], ring[(i + 1) % ring.size()]);
    }
  }
}

inline Point2 plan_of(const Point3& p) { return {p[0], p[1]}; }

/// The sides of all rings, the shells first.
std::vector<Segment> sides_of(const Geometry& polygons);

/// Polygons whose sides are snap-rounded together, by Hobby's rule.
struct SnappedPolygons {
  SnapGrid grid;
  /// A polyline for each side: ring by ring, the shells first.
  SnapRounding rounding;
  /// On the pixels, in lattice coordinates.
  Geometry polygons;
  /// For each pixel, the first input point in it.
  std::vector<Index> first_points;
};

/// The rings must not cross, so that each hot pixel holds a corner. Throws InputError past the limit of
/// `snap_round`.
SnappedPolygons snap_polygons(const Geometry& input, const SnapGrid& grid, const RuntimeKernel& kernel);

/// `tiling` names the points of `snapped`, if that is set, and else the input's.
std::unique_ptr<Output> tiling_output(Subcomplex tiling, Circles circles,
                                      std::optional<SnappedPolygons> snapped);

}  // namespace edgecase::triangulate_workload
