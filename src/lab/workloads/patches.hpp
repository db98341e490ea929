#pragma once

#include "edgecase/algorithms/patches.hpp"
#include "edgecase/checks/patches/patches.hpp"
#include "edgecase/lab/stopwatch.hpp"
#include "edgecase/lab/unsupported.hpp"
#include "edgecase/lab/workloads/cage.hpp"
#include "edgecase/topology/invariants.hpp"

namespace edgecase {

/// The settings of `patches`, applied to an input.
struct PatchRequest {
  PatchRequest(const Geometry& input, const Settings& settings, bool strict);

  PatchRules rules(bool is_ours) const {
    return {level, is_on_gl, is_ours, map.texels, map.columns, map.height};
  }

  RepairedCage mesh;
  Index level;
  bool is_on_gl;
  std::size_t patches = 0;
  Displacement map;
};

/// Gives `solved` its solution, and adds the time that this takes.
void evaluate_patches(PatchRequest request, const PatchSurface& surface, Solved& solved);

template <TriangleMesh Mesh>
struct PatchSolver {
  static Solved solve(const Job& /*job*/) {
    throw Unsupported("a patch is gathered from quads, and this backend holds only triangles");
  }
};

template <PolygonMesh Mesh>
struct PatchSolver<Mesh> {
  static Solved solve(const Job& job) {
    PatchRequest request(job.input, job.settings, job.strict);
    const Cage& cage = request.mesh.cage;
    const Stopwatch clock;
    Mesh mesh = build<Mesh>(cage.points.size(), cage.faces);
    const PatchSurface surface = bicubic_patches(mesh, cage.points, cage.texture);
    Solved solved{nullptr, clock.seconds(), mesh.connectivity_bytes(), broken_invariant(mesh)};
    solved.repairs.insert(request.mesh.fitted.repairs.begin(), request.mesh.fitted.repairs.end());
    if (!solved.broken_invariant) evaluate_patches(std::move(request), surface, solved);
    return solved;
  }
};

}  // namespace edgecase
