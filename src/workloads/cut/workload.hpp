#pragma once

#include "edgecase/algorithms/cut.hpp"
#include "edgecase/topology/build.hpp"
#include "edgecase/workloads/cut/cutting.hpp"

namespace edgecase::cut_workload {

struct Definition {
  static Workload describe();

  template <TriangleMesh Mesh>
  static std::unique_ptr<Output> run(Harness& harness) {
    return cut_with(harness, cut_once<Mesh>);
  }

 private:
  template <TriangleMesh Mesh>
  static CutMesh cut_once(Harness& harness, std::vector<Point3> positions, const IndexLists& triangles,
                          const Plane& plane) {
    CutMesh result{.cut = {}, .positions = std::move(positions)};
    const Mesh mesh = harness.time_on_backend([&] {
      Mesh solid = build<Mesh>(result.positions.size(), triangles);
      result.cut = cut(solid, result.positions, plane, harness.kernel(), harness.construction);
      return solid;
    });
    for (const Face f : faces(mesh)) result.slots.push_back(f.index());
    result.faces = faces_of(mesh);
    return result;
  }
};

}  // namespace edgecase::cut_workload
