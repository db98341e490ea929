#pragma once

#include "edgecase/algorithms/strips.hpp"
#include "edgecase/lab/workload.hpp"
#include "edgecase/topology/build.hpp"
#include "edgecase/topology/fit.hpp"

namespace edgecase::strips_workload {

using DrawOnBackend = RenderBuffers (*)(Harness&, const Fitted&, const Geometry& source, BufferForm);

/// Repairs the input as far as the form and the backend need, and lets the backend fill the buffers.
std::unique_ptr<Output> draw_with(Harness& harness, Holds holds, DrawOnBackend draw);

struct Definition {
  static Workload describe();

  template <TriangleMesh Mesh>
  static std::unique_ptr<Output> run(Harness& harness) {
    return draw_with(harness, Mesh::holds, draw<Mesh>);
  }

 private:
  template <TriangleMesh Mesh>
  static RenderBuffers draw(Harness& harness, const Fitted& plain, const Geometry& source, BufferForm form) {
    RenderBuffers buffers;
    harness.time_on_backend([&] {
      Mesh mesh = build<Mesh>(plain.vertex_count, plain.faces);
      buffers = render_buffers(mesh, source, form);
      return mesh;
    });
    return buffers;
  }
};

}  // namespace edgecase::strips_workload
