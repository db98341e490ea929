#pragma once

#include <span>
#include <stdexcept>
#include <vector>

#include "edgecase/algorithms/detail/points/finite.hpp"
#include "edgecase/algorithms/detail/points/space_vectors.hpp"
#include "edgecase/predicates/kernel.hpp"
#include "edgecase/topology/queries.hpp"
#include "edgecase/topology/shadow_geometry.hpp"

namespace edgecase::detail {

/// For each face slot, whether the light is strictly in front of the face. Throws std::invalid_argument
/// unless the mesh is a closed, oriented surface of triangles, and all coordinates are finite.
template <TriangleMesh Mesh, Kernel K>
std::vector<bool> lit_faces(const Mesh& mesh, std::span<const Point3> points, const Point3& light,
                            const K& kernel) {
  const auto require = [](bool holds) {
    if (!holds) throw std::invalid_argument("a shadow needs a closed, oriented surface of triangles");
  };
  if (points.size() < mesh.vertex_slots()) throw std::invalid_argument("a vertex has no point");
  require_finite_point(light);
  for (const Vertex v : vertices(mesh)) require_finite_point(points[v.index()]);
  // Triangles have this many edges only when none is on a border.
  require(is_oriented_surface(mesh) &&
          std::size_t{2} * mesh.edge_count() == std::size_t{3} * mesh.face_count());
  std::vector<bool> lit(mesh.face_slots());
  for (const Face f : faces(mesh)) {
    require(in_triangle(mesh, mesh.halfedge(f)));
    const auto [a, b, c] = corners(mesh, f);
    lit[f.index()] =
        kernel.orient3d(points[a.index()], points[b.index()], points[c.index()], light) == Sign::negative;
  }
  return lit;
}

/// Whether the triangles a, b, c and b, a, d lie in one plane and face the same way. A flat one faces no way.
template <Kernel K>
bool lie_flush(const Point3& a, const Point3& b, const Point3& c, const Point3& d, const K& kernel) {
  if (kernel.orient3d(a, b, c, d) != Sign::zero) return false;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto seen = [axis](const Point3& p) { return project(p, axis + 2); };
    const Sign turn = kernel.orient2d(seen(a), seen(b), seen(c));
    if (turn != Sign::zero) return kernel.orient2d(seen(b), seen(a), seen(d)) == turn;
  }
  return false;
}

/// Adds the far cap and the side quads to a volume that has only its near cap, whose border is `silhouette`.
void extrude_cap(ShadowVolume& volume, std::span<const std::array<Index, 2>> silhouette);

}  // namespace edgecase::detail
