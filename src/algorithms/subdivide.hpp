#pragma once

#include <span>
#include <vector>

#include "edgecase/algorithms/detail/subdivision/dihedral.hpp"
#include "edgecase/algorithms/detail/subdivision/element_counts.hpp"
#include "edgecase/algorithms/detail/subdivision/level.hpp"
#include "edgecase/algorithms/detail/subdivision/quadrisection.hpp"
#include "edgecase/algorithms/subdivision_options.hpp"
#include "edgecase/topology/build.hpp"

namespace edgecase {

/// The number of faces that `subdivide` would leave. Throws as that does.
template <TriangleMesh Mesh>
Index subdivided_face_count(const Mesh& mesh, const SurfaceValues& values,
                            const SubdivisionOptions& options) {
  return detail::subdivision::count_elements(mesh, values, options.scheme).after(options.levels).faces;
}

/// Subdivides an oriented surface in place, and its values with it.
///
/// Edges and halfedges may be renamed. Vertices keep their numbers. Each level adds those inside faces, by
/// face, and then those on edges, as the faces meet them. If every face becomes quads, these are numbered as
/// the corners that they lie at; otherwise a face keeps its number for its first part, and the other parts
/// are added by face. Every backend gives the same numbers and the same bits, for any finite coordinates.
///
/// The faces outside a selection keep their shape: their vertices stay, and a side that they share with the
/// selection is split in the middle. They take that vertex in, so no crack opens: a triangle by being cut in
/// two, three or four (except under Catmull-Clark), and any other face as one more corner.
///
/// Changes nothing if it throws one of these:
/// - std::length_error, with the size, for more than max_refined_faces;
/// - CannotHold for Catmull-Clark on a backend of triangles, and for two triangles on the same three
///   vertices, whose parts would repeat an edge;
/// - std::invalid_argument for values that do not fit the mesh, a mesh with deleted vertices or faces (see
///   `compact`), and Loop's scheme on other faces than triangles.
template <TriangleMesh Mesh>
  requires(!detail::CarriesAttributes<Mesh>)
void subdivide(Mesh& mesh, SurfaceValues& values, const SubdivisionOptions& options) {
  const auto counts = detail::subdivision::count_elements(mesh, values, options.scheme);
  const auto size = counts.after(options.levels);
  values.points.reserve(size.vertices);
  if constexpr (detail::WritesInBulk<Mesh>) {
    if (counts.cuts_all_into_quads()) {
      for (unsigned level = 0; level < options.levels; ++level) {
        mesh = detail::subdivision::Quadrisection<Mesh>(mesh, values, options).run();
      }
      return;
    }
  }
  mesh.reserve(size.vertices, size.edges, size.faces);
  for (unsigned level = 0; level < options.levels && mesh.face_count() < size.faces; ++level) {
    detail::subdivision::Level<Mesh>(mesh, values, options).run();
  }
}

/// The edges at which the normals of two faces differ by more than an angle from 0 to 180 degrees, in the
/// order in which the faces meet them. A face with no area has no normal, and makes no crease. The comparison
/// is exact, with the angle's squared cosine as a double; that is exact too for multiples of 30 and 45.
template <TriangleMesh Mesh>
std::vector<Crease> creases_by_angle(const Mesh& mesh, std::span<const Point3> points, double degrees,
                                     double sharpness = Crease::permanent) {
  detail::subdivision::require_surface(mesh, points);
  detail::subdivision::Dihedrals dihedrals(points, faces_of(mesh), degrees);
  std::vector<Crease> creases;
  for (const Face f : faces(mesh)) {
    for (const Halfedge h : loop(mesh, f)) {
      const Face across = mesh.face(mesh.twin(h));
      if (across && f < across && dihedrals.exceeds(f.index(), across.index())) {
        creases.push_back({mesh.origin(h).index(), mesh.target(h).index(), sharpness});
      }
    }
  }
  return creases;
}

}  // namespace edgecase
