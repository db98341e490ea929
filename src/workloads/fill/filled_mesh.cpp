#include "edgecase/workloads/fill/filled_mesh.hpp"

#include "edgecase/checks/fill/fill.hpp"

namespace edgecase {

FilledMesh::FilledMesh(Harness& harness, Holds holds)
    : plain(repair_for_rendering(harness.input.geometry, holds, harness.strict, harness.kernel())),
      closed{.points = points_of(plain, harness.input.geometry)} {
  harness.note_repairs(plain.repairs);
}

Geometry FilledMesh::on(const Geometry& input) const {
  Geometry mesh = closed;
  mesh.dimension = input.dimension;
  std::ranges::copy(points_of(plain, input), mesh.points.begin());
  return mesh;
}

Violations FilledMesh::check(const Geometry& input) const {
  const Violations violations = check_repairs(plain, input);
  return violations.empty() ? check_fill(plain.faces, closed) : violations;
}

}  // namespace edgecase
