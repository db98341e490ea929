#include "edgecase/algorithms/results.hpp"
#include "edgecase/workloads/triangulate/tiling.hpp"

namespace edgecase::triangulate_workload {

std::vector<Segment> sides_of(const Geometry& polygons) {
  std::vector<Segment> sides;
  for_each_side(polygons, [&](Index from, Index to) {
    sides.push_back({plan_of(polygons.points[from]), plan_of(polygons.points[to])});
  });
  return sides;
}

SnappedPolygons snap_polygons(const Geometry& input, const SnapGrid& grid, const RuntimeKernel& kernel) {
  SnappedPolygons snapped{.grid = grid, .rounding = {}, .polygons = {.dimension = 2}, .first_points = {}};
  try {
    snapped.rounding = snap_round_under(sides_of(input), grid, SnapRule::hobby, kernel);
  } catch (const std::length_error& limit) {
    throw InputError(limit.what());
  }
  for (const Point2& pixel : snapped.rounding.pixels)
    snapped.polygons.points.push_back({pixel[0], pixel[1], 0});
  snapped.polygons.hole_faces = input.hole_faces;
  snapped.first_points.assign(snapped.rounding.pixels.size(), no_point);
  std::size_t side = 0;
  for (const auto rings : {&Geometry::faces, &Geometry::holes}) {
    for (const auto ring : input.*rings) {
      std::vector<Index> pixels;
      for (const Index corner : ring) {
        const auto polyline = std::as_const(snapped.rounding.polylines)[side++];
        snapped.first_points[polyline[0]] = std::min(snapped.first_points[polyline[0]], corner);
        pixels.insert(pixels.end(), polyline.begin(), polyline.end() - (polyline.size() > 1 ? 1 : 0));
      }
      (snapped.polygons.*rings).add(pixels);
    }
  }
  return snapped;
}

}  // namespace edgecase::triangulate_workload
