#pragma once

// The second shape of `penetration`, where no file gives it.

#include "edgecase/algorithms/penetration.hpp"
#include "edgecase/lab/input/parts.hpp"
#include "edgecase/lab/workload.hpp"

namespace edgecase::penetration_workload {

/// The penetration of two shapes: in 2D if both are planar, and otherwise in 3D.
template <TriangleMesh Mesh>
Penetration<Mesh> penetration_of(const Geometry& first, const Geometry& second, const RuntimeKernel& kernel) {
  if (first.dimension == 3 || second.dimension == 3)
    return penetration<Mesh>(std::span(first.points), std::span(second.points), kernel);
  const std::vector<Point2> a = planar_points(first), b = planar_points(second);
  return penetration<Mesh>(std::span(a), std::span(b), kernel);
}

Setting pose_setting();

/// The second geometry, or else a copy of the input in the pose that the settings name.
Geometry other_shape(const InputView& input);

void aim_other_shape(Input& input, Random& random);
void set_trivial_other_shape(Input& trivial);

}  // namespace edgecase::penetration_workload
