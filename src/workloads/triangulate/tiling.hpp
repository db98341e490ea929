#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "edgecase/algorithms/snap_rounding.hpp"
#include "edgecase/checks/triangulate/triangulate.hpp"
#include "edgecase/lab/workload.hpp"

namespace edgecase::triangulate_workload {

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
SnappedPolygons snap_polygons(const Geometry& input, const SnapGrid& grid);

/// `tiling` names the points of `snapped`, if that is set, and else the input's.
std::unique_ptr<Output> tiling_output(Subcomplex tiling, Circles circles,
                                      std::optional<SnappedPolygons> snapped);

}  // namespace edgecase::triangulate_workload
