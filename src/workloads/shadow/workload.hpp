#pragma once

#include "edgecase/algorithms/shadow.hpp"
#include "edgecase/topology/build.hpp"
#include "edgecase/workloads/fill/filled_mesh.hpp"

namespace edgecase::shadow_workload {

/// What the algorithm finds. It fills in `quads` if `is_quads`, and otherwise `volume`.
struct Shadow {
  FilledMesh caster;
  Point3 light;
  double reach;
  bool is_quads;
  ShadowVolume volume = {};
  std::vector<EdgeQuad> quads = {};
};

/// The repaired caster and the light.
Shadow begin_shadow(Harness& harness);

std::unique_ptr<Output> shadow_output(Shadow shadow);

struct Definition {
  static Workload describe();

  template <TriangleMesh Mesh>
  static std::unique_ptr<Output> run(Harness& harness) {
    Shadow shadow = begin_shadow(harness);
    FilledMesh& caster = shadow.caster;
    std::vector<Point3>& points = caster.closed.points;
    caster.closed.faces = faces_of(harness.time_on_backend([&] {
      Mesh mesh = build<Mesh>(caster.plain.vertex_count, caster.plain.faces);
      caster.counts = fill_holes_under(mesh, points, {}, harness.kernel());
      if (shadow.is_quads) {
        shadow.quads = edge_quads(mesh, points, shadow.light, harness.kernel());
      } else {
        shadow.volume = shadow_volume(mesh, points, shadow.light, harness.kernel());
      }
      return mesh;
    }));
    return shadow_output(std::move(shadow));
  }
};

}  // namespace edgecase::shadow_workload
