#pragma once

// The part of the workload `cut` that knows no backend.

#include <vector>

#include "edgecase/algorithms/cut_result.hpp"
#include "edgecase/lab/workload.hpp"
#include "edgecase/predicates/crossing.hpp"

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

}  // namespace edgecase::cut_workload
