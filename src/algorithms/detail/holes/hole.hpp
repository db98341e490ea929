#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "edgecase/algorithms/detail/holes/loop_plan.hpp"
#include "edgecase/algorithms/detail/planar/cut_ear.hpp"
#include "edgecase/algorithms/detail/points/space_vectors.hpp"

namespace edgecase::detail {

/// A simple border loop, to be closed triangle by triangle. Each takes constant time, whereas `add_face`
/// would search the edges round its corners.
template <TriangleMesh Mesh>
class Hole {
 public:
  Hole(Mesh& mesh, Halfedge first) : mesh_(&mesh) {
    for (const Halfedge h : loop(mesh, first)) leaving_.push_back(h);
  }

  std::size_t size() const { return leaving_.size(); }

  /// Fills the hole. Returns whether that needed a new vertex.
  bool close(std::vector<Point3>& points, std::size_t optimal_edges, const RuntimeKernel& kernel) {
    std::vector<Point3> at;
    at.reserve(size());
    for (const Halfedge h : leaving_) at.push_back(points[mesh_->origin(h).index()]);
    const auto is_joined = [this](Index a, Index b) {
      return static_cast<bool>(find_halfedge(*mesh_, mesh_->origin(leaving_[a]), mesh_->origin(leaving_[b])));
    };
    const LoopPlan plan = plan_loop(at, is_joined, optimal_edges, kernel);
    for (const Ear& ear : plan.ears) leaving_[ear.before] = cut_ear(*mesh_, leaving_[ear.before]);
    if (plan.rest.empty()) return false;

    for (std::size_t i = 0; i < plan.rest.size(); ++i) at[i] = at[plan.rest[i]];
    const Vertex centre = fill_with_fan(leaving_[plan.rest[0]]);
    points.resize(std::max<std::size_t>(points.size(), mesh_->vertex_slots()));
    points[centre.index()] = centroid(std::span(at).first(plan.rest.size()));
    return true;
  }

 private:
  Vertex fill_with_fan(Halfedge border) {
    Mesh& mesh = *mesh_;
    const Vertex centre = mesh.add_vertex();
    Halfedge spoke = new_wire(mesh, centre, mesh.origin(border));
    thread_before(mesh, spoke, Halfedge());
    thread_before(mesh, mesh.twin(spoke), border);
    while (spoke) spoke = cut_ear(mesh, spoke);
    return centre;
  }

  Mesh* mesh_;
  /// The border halfedge that leaves each corner, for as long as the corner is on the border.
  std::vector<Halfedge> leaving_;
};

}  // namespace edgecase::detail
