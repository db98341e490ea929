#include "edgecase/algorithms/triangulate_faces.hpp"

#include <algorithm>

#include "edgecase/algorithms/detail/planar/face_splitter.hpp"
#include "edgecase/algorithms/detail/points/finite.hpp"
#include "edgecase/algorithms/detail/points/format_point.hpp"

namespace edgecase {

TriangulatedFaces triangulate_faces(const Geometry& mesh, const RuntimeKernel& kernel) {
  for (const IndexLists* rings : {&mesh.faces, &mesh.holes}) {
    for (const Index point : rings->indices()) detail::require_finite_point(mesh.points.at(point));
  }
  TriangulatedFaces result;
  result.triangles.reserve(mesh.faces.size(), mesh.faces.indices().size());
  for (Index f = 0; f < mesh.faces.size(); ++f) {
    const auto face = mesh.faces[f];
    if (face.size() == 3 && !std::ranges::binary_search(mesh.hole_faces, f)) {
      result.triangles.add(face);
    } else if (!face.empty()) {
      const auto triangles = detail::split_into_triangles(mesh.points, detail::rings_of(mesh, f), kernel);
      if (!triangles) {
        throw TangledFace("face " + std::to_string(f) + ", at " + detail::format_point(mesh.points[face[0]]) +
                          ", has no area, or crosses or touches its own sides");
      }
      for (const auto& triangle : *triangles) result.triangles.add(triangle);
    }
    result.sources.resize(result.triangles.size(), f);
  }
  return result;
}

}  // namespace edgecase
