#include "edgecase/algorithms/shadow.hpp"

#include "edgecase/algorithms/detail/points/space_vectors.hpp"

namespace edgecase {

void detail::extrude_cap(ShadowVolume& volume, std::span<const std::array<Index, 2>> silhouette) {
  IndexLists& faces = volume.faces;
  const auto far = static_cast<Index>(volume.sources.size());
  const std::size_t lit = faces.size();
  faces.reserve(2 * lit + silhouette.size(), 6 * lit + 4 * silhouette.size());
  for (std::size_t f = 0; f < lit; ++f) faces.add({far + faces[f][0], far + faces[f][2], far + faces[f][1]});
  for (const auto& [from, to] : silhouette) faces.add({to, from, far + from, far + to});
  volume.silhouette_edges = silhouette.size();
}

Geometry geometry_of(const ShadowVolume& volume, std::span<const Point3> points, const Point3& light,
                     double reach) {
  Geometry geometry{.faces = volume.faces};
  for (int copy = 0; copy < 2; ++copy) {
    for (const Index source : volume.sources) geometry.points.push_back(points[source]);
  }
  detail::push_away(std::span(geometry.points).subspan(volume.sources.size()), light, points, reach);
  return geometry;
}

Geometry geometry_of(std::span<const EdgeQuad> quads, std::span<const Point3> points,
                     const IndexLists& triangles) {
  Geometry geometry;
  for (const EdgeQuad& quad : quads) {
    const auto first = static_cast<Index>(geometry.points.size());
    geometry.faces.add({first, first + 1, first + 2, first + 3});
    // Each half runs against its face, so that the stretched quad closes the gap between the two.
    for (std::size_t half = 0; half < 2; ++half) {
      const auto face = triangles[quad.faces[half]];
      const Point3 normal = detail::triangle_normal(points[face[0]], points[face[1]], points[face[2]]);
      geometry.points.insert(geometry.points.end(), {points[quad.ends[1 - half]], points[quad.ends[half]]});
      geometry.normals.values.insert(geometry.normals.values.end(), 2, normal);
    }
  }
  return geometry;
}

}  // namespace edgecase
