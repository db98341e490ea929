#pragma once

#include <span>
#include <vector>

#include "edgecase/algorithms/detail/rendering/facing.hpp"
#include "edgecase/topology/shadow_geometry.hpp"

// Shadows of a closed, oriented surface of triangles, such as `fill_holes` leaves, from a point light. A face
// is lit when the light lies strictly in front of it, so one that is flat or seen edge on is not. The
// silhouette is the edges between a lit face and an unlit one. Any other mesh, or a coordinate that is not
// finite, throws std::invalid_argument. `points` are by vertex slot.
namespace edgecase {

/// The kernel is asked once for each face, so the volume is closed under any kernel, and right under an exact
/// one.
template <TriangleMesh Mesh, Kernel K>
ShadowVolume shadow_volume(const Mesh& mesh, std::span<const Point3> points, const Point3& light,
                           const K& kernel) {
  const std::vector<bool> lit = detail::lit_faces(mesh, points, light, kernel);
  const auto is_lit = [&](Halfedge h) -> bool { return lit[mesh.face(h).index()]; };

  ShadowVolume volume;
  // For each corner of a lit face, the near vertex that its fan of lit faces shares.
  std::vector<Vertex> near(mesh.halfedge_slots());
  const auto near_vertex = [&](Halfedge corner) {
    if (!near[corner.index()]) {
      const Vertex v(static_cast<Index>(volume.sources.size()));
      volume.sources.push_back(mesh.origin(corner).index());
      for (Halfedge h = corner; is_lit(h) && !near[h.index()]; h = rotate_left(mesh, h)) near[h.index()] = v;
      for (Halfedge h = rotate_right(mesh, corner); is_lit(h) && !near[h.index()];
           h = rotate_right(mesh, h)) {
        near[h.index()] = v;
      }
    }
    return near[corner.index()].index();
  };
  std::vector<std::array<Index, 2>> silhouette;
  for (const Face f : faces(mesh)) {
    if (!lit[f.index()]) continue;
    const std::array<Halfedge, 3> side = sides(mesh, f);
    const std::array corner{near_vertex(side[0]), near_vertex(side[1]), near_vertex(side[2])};
    volume.faces.add(corner);
    for (std::size_t i = 0; i < 3; ++i) {
      if (!is_lit(mesh.twin(side[i]))) silhouette.push_back({corner[i], corner[(i + 1) % 3]});
    }
  }
  detail::extrude_cap(volume, silhouette);
  return volume;
}

/// Romanick's static geometry: a quad for each edge but those between faces that are coplanar and face the
/// same way, which no light puts on the silhouette. The light only sets `on_silhouette`.
template <TriangleMesh Mesh, Kernel K>
std::vector<EdgeQuad> edge_quads(const Mesh& mesh, std::span<const Point3> points, const Point3& light,
                                 const K& kernel) {
  const std::vector<bool> lit = detail::lit_faces(mesh, points, light, kernel);
  const auto at = [&](Vertex v) -> const Point3& { return points[v.index()]; };
  std::vector<EdgeQuad> quads;
  for (const Face f : faces(mesh)) {
    for (const Halfedge h : sides(mesh, f)) {
      const Vertex from = mesh.origin(h), to = mesh.target(h);
      if (to < from) continue;
      const Halfedge twin = mesh.twin(h);
      if (detail::lie_flush(at(from), at(to), at(opposite(mesh, h)), at(opposite(mesh, twin)), kernel))
        continue;
      const Index other = mesh.face(twin).index();
      quads.push_back({{from.index(), to.index()}, {f.index(), other}, lit[f.index()] != lit[other]});
    }
  }
  return quads;
}

/// The volume in doubles. The far vertices are `reach` times as far from the light as the furthest of
/// `points`.
Geometry geometry_of(const ShadowVolume& volume, std::span<const Point3> points, const Point3& light,
                     double reach);

/// The quads, each with four vertices of its own that have the normals of its faces: zero for a flat one.
/// `triangles` are the mesh's, by their handles.
Geometry geometry_of(std::span<const EdgeQuad> quads, std::span<const Point3> points,
                     const IndexLists& triangles);

}  // namespace edgecase
