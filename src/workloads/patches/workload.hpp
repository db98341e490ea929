#pragma once

#include "edgecase/algorithms/patches.hpp"
#include "edgecase/checks/patches/patches.hpp"
#include "edgecase/workloads/subdivide/cage.hpp"

namespace edgecase::patches_workload {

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

/// Tessellates the patches, on the clock.
std::unique_ptr<Output> evaluate_patches(Harness& harness, PatchRequest request, const PatchSurface& surface);

struct Definition {
  static Workload describe();

  template <TriangleMesh Mesh>
  static std::unique_ptr<Output> run(Harness& harness) {
    if constexpr (PolygonMesh<Mesh>) {
      PatchRequest request(harness.input.geometry, harness.input.settings, harness.strict);
      harness.note_repairs(request.mesh.fitted.repairs);
      const Cage& cage = request.mesh.cage;
      PatchSurface surface;
      harness.time_on_backend([&] {
        Mesh mesh = build<Mesh>(cage.points.size(), cage.faces);
        surface = bicubic_patches(mesh, cage.points, cage.texture);
        return mesh;
      });
      return evaluate_patches(harness, std::move(request), surface);
    } else {
      throw Unsupported("a patch is gathered from quads, and this backend holds only triangles");
    }
  }
};

}  // namespace edgecase::patches_workload
