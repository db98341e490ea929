#pragma once

#include "edgecase/algorithms/delaunay.hpp"
#include "edgecase/lab/input/parts.hpp"
#include "edgecase/lab/model/backends.hpp"
#include "edgecase/lab/model/padded_stride_3.hpp"

namespace edgecase::delaunay_workload {

std::unique_ptr<Output> delaunay_output(Subcomplex triangles, int dimension, std::size_t duplicates);

struct Definition {
  static Workload describe();
  using Controls = BackendList<PaddedStride3Mesh>;

  template <TriangleMesh Mesh>
  static std::unique_ptr<Output> run(Harness& harness) {
    const std::vector<Point2> points = planar_points(harness.input.geometry);
    const auto triangulate = [&]<Kernel K>(const K& kernel) {
      return delaunay<Mesh>(std::span(points), kernel);
    };
    const Triangulation<Mesh> result =
        harness.time_on_backend([&] { return harness.with_kernel(triangulate); });
    return delaunay_output(subcomplex_of(result), result.dimension, result.duplicates);
  }
};

}  // namespace edgecase::delaunay_workload
