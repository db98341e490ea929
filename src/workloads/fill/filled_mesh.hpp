#pragma once

#include "edgecase/algorithms/fill.hpp"
#include "edgecase/lab/input/mesh_repair.hpp"

namespace edgecase {

/// A repaired mesh, and what fill_holes() made of it. The workload `shadow` starts from one too.
struct FilledMesh {
  /// Repairs the input as far as `holds` needs, and notes the repairs. The holes are still open.
  FilledMesh(Harness& harness, Holds holds);

  Fitted plain;
  Geometry closed = {};
  Filled counts = {};

  /// `closed`, with its input vertices moved to their positions in `input`.
  Geometry on(const Geometry& input) const;
  /// Checks the repairs and the filling.
  Violations check(const Geometry& input) const;
};

}  // namespace edgecase
