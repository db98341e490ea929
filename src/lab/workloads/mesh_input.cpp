#include "edgecase/lab/workloads/mesh_input.hpp"

#include <fmt/format.h>

#include "edgecase/algorithms/detail/holes/divide_polygons.hpp"
#include "edgecase/checks/outputs/same_faces.hpp"
#include "edgecase/io/input_error.hpp"
#include "edgecase/lab/unsupported.hpp"
#include "edgecase/topology/build.hpp"

namespace edgecase {

Fitted fit_for(const Job& job, Holds holds) {
  if (!job.input.holes.empty())
    throw Unsupported("a face has a hole, and a mesh holds one loop for each face");
  Fitted fitted = detail::fit_with_keyholes(job.input.points, job.input.faces, holds, Erased<Adaptive>());
  if (job.strict && !fitted.repairs.empty()) {
    const Refusal refusal = why_not_hold(job.input.points.size(), job.input.faces, holds);
    throw InputError(fmt::format("--strict forbids repairs, and (counting from 0) {}", refusal.value()));
  }
  if (!job.input.lines.empty()) {
    if (job.strict)
      throw InputError("it has polylines, which this workload drops, and --strict forbids repairs");
    fitted.repairs["dropped_polylines"] = job.input.lines.size();
  }
  return fitted;
}

std::vector<Point3> points_of(const Fitted& mesh, const Geometry& input) {
  std::vector<Point3> points = input.points;
  for (const Index copied : mesh.copied_vertices) points.push_back(input.points[copied]);
  return points;
}

IndexLists faces_on_input(const Fitted& mesh) {
  const std::size_t given = mesh.vertex_count - mesh.copied_vertices.size();
  IndexLists faces = mesh.faces;
  for (Index& v : faces.indices()) {
    if (v >= given) v = mesh.copied_vertices.at(v - given);
  }
  return faces;
}

Violations judge_repairs(const Fitted& mesh, const Geometry& input) {
  return mesh.faces == input.faces ? Violations() : check_same_faces(input.faces, faces_on_input(mesh));
}

}  // namespace edgecase
