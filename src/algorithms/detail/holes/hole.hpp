#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "edgecase/algorithms/detail/holes/loop_plan.hpp"
#include "edgecase/algorithms/detail/planar/cut_ear.hpp"
#include "edgecase/algorithms/detail/points/space_vectors.hpp"

namespace edgecase::detail {

/// Closes a simple border loop, given as the halfedge that leaves each corner. Each triangle takes constant
/// time, whereas `add_face` would search the edges round its corners. Returns whether it added a vertex.
template <TriangleMesh Mesh>
bool close_hole(Mesh& mesh, std::span<Halfedge> leaving, std::vector<Point3>& points,
                std::size_t optimal_edges, const RuntimeKernel& kernel) {
  std::vector<Point3> at(leaving.size());
  for (std::size_t i = 0; i < at.size(); ++i) at[i] = points[mesh.origin(leaving[i]).index()];
  const auto is_joined = [&](Index a, Index b) {
    return static_cast<bool>(find_halfedge(mesh, mesh.origin(leaving[a]), mesh.origin(leaving[b])));
  };
  const LoopPlan plan = plan_loop(at, is_joined, optimal_edges, kernel);
  for (const Ear& ear : plan.ears) leaving[ear.before] = cut_ear(mesh, leaving[ear.before]);
  if (plan.rest.empty()) return false;

  const Halfedge border = leaving[plan.rest[0]];
  const Vertex centre = mesh.add_vertex();
  Halfedge spoke = new_wire(mesh, centre, mesh.origin(border));
  thread_before(mesh, spoke, Halfedge());
  thread_before(mesh, mesh.twin(spoke), border);
  while (spoke) spoke = cut_ear(mesh, spoke);

  for (std::size_t i = 0; i < plan.rest.size(); ++i) at[i] = at[plan.rest[i]];
  points.resize(std::max<std::size_t>(points.size(), mesh.vertex_slots()));
  points[centre.index()] = centroid(std::span(at).first(plan.rest.size()));
  return true;
}

}  // namespace edgecase::detail
