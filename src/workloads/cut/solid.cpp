#include "edgecase/workloads/cut/solid.hpp"

#include "edgecase/algorithms/detail/solids/collar.hpp"
#include "edgecase/checks/outputs/face_triangles.hpp"
#include "edgecase/lab/input/mesh_repair.hpp"
#include "edgecase/topology/detail/blueprint.hpp"

namespace edgecase::cut_workload {

Solid::Solid(const Geometry& input, TriangulatedFaces triangulated, bool strict)
    : faces(std::move(triangulated)),
      fitted(repair_mesh({.points = input.points, .faces = faces.triangles, .lines = input.lines}, Holds{},
                         strict)) {}

Violations Solid::check(const Geometry& input) const {
  Violations violations = check_face_triangles(input, faces.triangles, faces.sources);
  if (!violations.empty() || fitted.faces == faces.triangles) return violations;
  return check_repairs(fitted, {.points = input.points, .faces = faces.triangles});
}

void require_cuttable(std::span<const Point3> points, const IndexLists& triangles, const Plane& plane) try {
  const detail::Blueprint plan = detail::draw_blueprint(points.size(), triangles, Holds{});
  for (Index side = 0; side < plan.radial.size(); ++side) {
    const auto corners = triangles[side / 3];
    if (plan.radial[side] == side)
      detail::refuse_border(points[corners[side % 3]], points[corners[(side + 1) % 3]]);
  }

  const Erased<Adaptive> exact;
  std::vector<Sign> sides;
  sides.reserve(points.size());
  for (const Point3& point : points) sides.push_back(side_of_plane(exact, plane, point));
  detail::Collar collar(sides);
  for (Index f = 0; f < triangles.size(); ++f) {
    const auto corners = triangles[f];
    const auto below = std::ranges::count(corners, Sign::negative, [&](Index v) { return sides[v]; });
    if (below == 1 || below == 2)
      collar.clip(Face(f), {Vertex(corners[0]), Vertex(corners[1]), Vertex(corners[2])});
  }
  const detail::SectionSites<RuntimeKernel> section(collar.section(), points, plane, exact,
                                                    Construction::implicit);
  collar.closed(section, section.positions());
} catch (const NotASolid& fault) {
  throw UnfitInput(fault.what());
}

Solid cuttable_solid(const Geometry& input, const Plane& plane) try {
  Solid solid(input, triangulate_faces(input, Erased<Adaptive>()), false);
  require_cuttable(points_of(solid.fitted, input), solid.fitted.faces, plane);
  return solid;
} catch (const TangledFace& fault) {
  throw UnfitInput(fault.what());
}

}  // namespace edgecase::cut_workload
