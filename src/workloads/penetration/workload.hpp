#pragma once

#include "edgecase/topology/build.hpp"
#include "edgecase/workloads/penetration/output.hpp"
#include "edgecase/workloads/penetration/poses.hpp"

namespace edgecase::penetration_workload {

struct Definition {
  static Workload describe();

  template <TriangleMesh Mesh>
  static std::unique_ptr<Output> run(Harness& harness) {
    const Geometry& shape = harness.input.geometry;
    Geometry other = other_shape(harness.input);
    const bool is_planar = shape.dimension == 2 && other.dimension == 2;
    const Penetration<Mesh> found =
        harness.time_on_backend([&] { return penetration_of<Mesh>(shape, other, harness.kernel()); });
    return penetration_output({found.contact,
                               {.points = found.points, .faces = faces_of(found.mesh)},
                               std::move(other),
                               is_planar,
                               found.gjk_steps,
                               found.expansions});
  }
};

}  // namespace edgecase::penetration_workload
