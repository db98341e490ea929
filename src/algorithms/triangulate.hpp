#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "edgecase/algorithms/detail/planar/constrained_delaunay.hpp"
#include "edgecase/algorithms/detail/planar/ear_clipping.hpp"
#include "edgecase/algorithms/region.hpp"

namespace edgecase {

enum class TriangulationMethod : std::uint8_t {
  /// Constrained Delaunay. Where points lie on one circle their coordinates break the tie, so it is unique.
  cdt,
  ears,
};

/// Counter-clockwise triangles. Where the region pinches, a vertex has several fans.
template <TriangleMesh Mesh>
struct TiledRegion {
  Mesh mesh;
  /// Input indices, by vertex slot. Of equal points, the first.
  std::vector<Index> vertices;
};

/// Tiles polygons with triangles, none of them flat. Each corner of a ring that touches the region is a
/// vertex, and each side that touches it is made of edges.
///
/// Under an exact kernel it is right for any finite coordinates, and every backend gives the same faces.
/// Throws InvalidRings, which an inexact kernel may be wrong about; Contradiction or OutOfSteps under an
/// inexact kernel only; std::invalid_argument for a coordinate that is not finite, and std::out_of_range for
/// an index that names no point.
template <TriangleMesh Mesh, Kernel K>
TiledRegion<Mesh> triangulate(const Region& region, const K& kernel,
                              TriangulationMethod method = TriangulationMethod::cdt) {
  const detail::RingCorners corners(region);
  const detail::RegionOutline outline =
      detail::outline_of(region, corners, detail::PointSites(corners.points, kernel));
  TiledRegion<Mesh> result;
  if (outline.boundary.empty()) return result;
  if (method == TriangulationMethod::cdt) {
    result.vertices = detail::ConstrainedDelaunay<Mesh, K>(result.mesh, outline, kernel).run();
  } else {
    result.vertices = detail::clip_ears(result.mesh, outline, kernel);
  }
  detail::to_region_indices(outline, result.vertices);
  return result;
}

/// Throws InvalidRings if `triangulate` would.
template <Kernel K>
void require_valid(const Region& region, const K& kernel) {
  const detail::RingCorners corners(region);
  detail::outline_of(region, corners, detail::PointSites(corners.points, kernel));
}

template <TriangleMesh Mesh>
Subcomplex subcomplex_of(const TiledRegion<Mesh>& tiled) {
  return detail::finite_part(tiled.mesh, tiled.vertices);
}

}  // namespace edgecase
