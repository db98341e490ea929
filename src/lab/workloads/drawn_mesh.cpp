#include "edgecase/lab/workloads/drawn_mesh.hpp"

#include "edgecase/algorithms/detail/holes/divide_polygons.hpp"
#include "edgecase/checks/fill/fill.hpp"

namespace edgecase {

Fitted fit_to_draw(const Job& job, Holds holds) {
  if (holds.polygons || job.strict) return fit_for(job, holds);
  holds.polygons = true;
  Fitted fitted = fit_for(job, holds);
  detail::divide_polygons(fitted, job.input.points);
  return fitted;
}

Geometry FilledMesh::on(const Geometry& input) const {
  Geometry mesh = closed;
  mesh.dimension = input.dimension;
  std::ranges::copy(points_of(plain, input), mesh.points.begin());
  return mesh;
}

Violations FilledMesh::judge(const Geometry& input) const {
  const Violations violations = judge_repairs(plain, input);
  return violations.empty() ? check_fill(plain.faces, closed) : violations;
}

void tear_mesh(Geometry& mesh, Random& random) {
  if (random.below(2) == 0) return;
  if (mesh.points.size() >= 7 && random.below(4) == 0) {
    mesh.faces = {};
    for (Index v = 0; v < 7; ++v) {
      mesh.faces.add({v, (v + 1) % 7, (v + 3) % 7});
      mesh.faces.add({v, (v + 3) % 7, (v + 2) % 7});
    }
  }
  const std::uint64_t odds = 2 + random.below(8);
  IndexLists kept;
  for (const auto face : mesh.faces) {
    if (kept.empty() || random.below(odds) != 0) kept.add(face);
  }
  mesh.faces = std::move(kept);
}

}  // namespace edgecase
