#pragma once

#include "edgecase/algorithms/subdivide.hpp"
#include "edgecase/workloads/subdivide/request.hpp"

namespace edgecase::subdivide_workload {

[[noreturn]] void refuse_levels(const SubdivideRequest& request, const std::length_error& error);

std::unique_ptr<Output> subdivide_output(SubdivideRequest request, std::vector<Crease> found,
                                         SurfaceValues values, IndexLists faces, Index edges);

template <TriangleMesh Mesh>
std::vector<Crease> creases_found(const Mesh& mesh, const SubdivideRequest& request) {
  if (!request.crease_angle) return {};
  return creases_by_angle(mesh, request.mesh.cage.points, *request.crease_angle, request.sharpness);
}

struct Definition {
  static Workload describe();

  template <TriangleMesh Mesh>
  static std::unique_ptr<Output> run(Harness& harness) {
    SubdivideRequest request(harness.input.geometry, harness.input.settings, Mesh::holds.polygons,
                             harness.strict);
    harness.note_repairs(request.mesh.fitted.repairs);
    SurfaceValues values = request.values();
    std::vector<Crease> found;
    const Mesh refined = harness.time_on_backend([&] {
      Mesh mesh = build<Mesh>(values.points.size(), request.mesh.cage.faces);
      found = creases_found(mesh, request);
      values.creases.insert(values.creases.end(), found.begin(), found.end());
      try {
        subdivide(mesh, values, request.options);
      } catch (const std::length_error& error) {
        refuse_levels(request, error);
      }
      return mesh;
    });
    return subdivide_output(std::move(request), std::move(found), std::move(values), faces_of(refined),
                            refined.edge_count());
  }
};

}  // namespace edgecase::subdivide_workload
