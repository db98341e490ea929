#pragma once

#include <vector>

#include "edgecase/algorithms/cut.hpp"
#include "edgecase/algorithms/cut_result.hpp"
#include "edgecase/lab/workload.hpp"
#include "edgecase/predicates/crossing.hpp"
#include "edgecase/topology/build.hpp"

namespace edgecase::cut_workload {

/// A mesh after a cut, by the backend's slots.
struct CutMesh {
  Cut cut;
  std::vector<Point3> positions;
  /// The live faces, by rising slot.
  std::vector<Index> slots = {};
  IndexLists faces = {};
};

/// Builds oriented, manifold triangles in one backend, and cuts them.
using CutOnBackend = CutMesh (*)(Harness&, std::vector<Point3> positions, const IndexLists& triangles,
                                 const Plane&);

/// Makes the one cut, or the chain of cuts, that the settings ask for.
std::unique_ptr<Output> cut_with(Harness& harness, CutOnBackend cut_on_backend);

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
