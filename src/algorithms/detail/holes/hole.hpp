#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "edgecase/algorithms/detail/holes/loop_plan.hpp"
#include "edgecase/algorithms/detail/points/space_vectors.hpp"
#include "edgecase/topology/detail/surgery.hpp"

namespace edgecase::detail {

/// A simple border loop, closed triangle by triangle. Each takes constant time, where `add_face` would turn
/// round its corners.
template <TriangleMesh Mesh>
class Hole {
 public:
  Hole(Mesh& mesh, Halfedge first) : mesh_(&mesh) {
    for (const Halfedge h : loop(mesh, first)) leaving_.push_back(h);
  }

  std::size_t size() const { return leaving_.size(); }

  /// Returns whether it took a new vertex.
  bool close(std::vector<Point3>& points, std::size_t optimal_edges) {
    std::vector<Point3> at;
    at.reserve(size());
    for (const Halfedge h : leaving_) at.push_back(points[mesh_->origin(h).index()]);
    const auto is_joined = [this](Index a, Index b) {
      return static_cast<bool>(find_halfedge(*mesh_, mesh_->origin(leaving_[a]), mesh_->origin(leaving_[b])));
    };
    const LoopPlan plan = plan_loop(at, is_joined, optimal_edges);
    for (const Ear& ear : plan.ears) leaving_[ear.before] = cut_ear(leaving_[ear.before]);
    if (plan.rest.empty()) return false;

    for (std::size_t i = 0; i < plan.rest.size(); ++i) at[i] = at[plan.rest[i]];
    const Vertex centre = raise_fan(leaving_[plan.rest[0]]);
    points.resize(std::max<std::size_t>(points.size(), mesh_->vertex_slots()));
    points[centre.index()] = centroid(std::span(at).first(plan.rest.size()));
    return true;
  }

 private:
  /// Makes a triangle of a border halfedge and the next. Returns the border halfedge that takes their place,
  /// or null when the hole is closed.
  Halfedge cut_ear(Halfedge in) {
    Mesh& mesh = *mesh_;
    const Halfedge after = mesh.next(mesh.next(in));
    Halfedge diagonal;
    if (mesh.next(after) != in) {
      diagonal = new_wire(mesh, mesh.origin(in), mesh.origin(after));
      thread_before(mesh, diagonal, in);
      thread_before(mesh, mesh.twin(diagonal), after);
    }
    fill_loop(mesh, in);
    return diagonal;
  }

  Vertex raise_fan(Halfedge border) {
    Mesh& mesh = *mesh_;
    const Vertex centre = mesh.add_vertex();
    Halfedge spoke = new_wire(mesh, centre, mesh.origin(border));
    thread_before(mesh, spoke, Halfedge());
    thread_before(mesh, mesh.twin(spoke), border);
    while (spoke) spoke = cut_ear(spoke);
    return centre;
  }

  Mesh* mesh_;
  /// The border halfedge that leaves each corner, for as long as the corner is on the border.
  std::vector<Halfedge> leaving_;
};

}  // namespace edgecase::detail
