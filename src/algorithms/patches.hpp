#pragma once

#include <vector>

#include "edgecase/algorithms/detail/patches/nets.hpp"
#include "edgecase/algorithms/subdivide.hpp"
#include "edgecase/algorithms/tessellation.hpp"

namespace edgecase {

/// A bicubic patch for each quad of an oriented surface, gathered from the faces round its corners. Where the
/// mesh is regular the patch is the Catmull-Clark limit surface; elsewhere it is Loop and Schaefer's
/// approximation. Borders are cubic B-splines, and a vertex on one face alone is kept as a corner.
///
/// If some face is no quad, the mesh is first subdivided once, in place. `texture` is empty or has a value
/// for each corner. Throws as `subdivide` does, and std::invalid_argument for an edge with no face or a
/// vertex with several fans.
template <PolygonMesh Mesh>
PatchSurface bicubic_patches(Mesh& mesh, std::vector<Point3> points, std::vector<Point2> texture = {}) {
  SurfaceValues values{std::move(points), std::move(texture)};
  const auto counts = detail::subdivision::count_elements(mesh, values, Scheme::catmull_clark);
  std::vector<bool> is_used(mesh.vertex_count());
  for (const Vertex v : vertices(mesh)) is_used[v.index()] = static_cast<bool>(mesh.halfedge(v));
  const UnitFrame frame = detail::subdivision::move_into_unit_frame(values.points, is_used);

  bool all_quads = counts.polygon_corners == 4 * counts.polygons;
  for (const Face f : faces(mesh)) all_quads = all_quads && !in_triangle(mesh, mesh.halfedge(f));
  if (!all_quads) subdivide(mesh, values, {.scheme = Scheme::catmull_clark, .keeps_corners = true});

  detail::subdivision::NetBuilder nets(values, mesh.face_count());
  std::vector<detail::subdivision::Sector> ring;
  for (const Vertex v : vertices(mesh)) {
    ring.clear();
    for (const Halfedge h : outgoing(mesh, v)) ring.push_back(detail::subdivision::sector_of(mesh, h));
    if (!ring.empty()) nets.add_vertex(v, ring);
  }
  return {frame, nets.finish()};
}

}  // namespace edgecase
