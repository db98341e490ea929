#pragma once

#include <cstddef>
#include <vector>

#include "edgecase/algorithms/detail/subdivision/cutting.hpp"
#include "edgecase/algorithms/detail/subdivision/placer.hpp"

namespace edgecase::detail::subdivision {

/// One level of any subdivision, in place. It reads all that it needs from the coarse mesh, and then cuts it.
template <TriangleMesh Mesh>
class Level {
 public:
  Level(Mesh& mesh, SurfaceValues& values, const SubdivisionOptions& options)
      : mesh_(mesh), values_(values), options_(options), placer_(mesh, values, options, {&plan_}) {}

  void run() {
    place_centres();
    place_middles();
    for (const Vertex v : vertices(mesh_)) placer_.move(v);
    placer_.split_creases([&](Edge e) { return plan_.middles[e.index()]; });
    if (!values_.texture.empty() || !values_.selected.empty()) split_face_values();
    cut_faces(mesh_, plan_);
  }

 private:
  struct CentreOf {
    const CutPlan* plan;
    Vertex operator()(Face f) const { return plan->centres[f.index()]; }
  };

  Vertex add_point() {
    values_.points.emplace_back();
    return Vertex(static_cast<Index>(values_.points.size() - 1));
  }

  void place_centres() {
    plan_.cuts.resize(mesh_.face_count(), Cut::triangles);
    plan_.centres.resize(mesh_.face_count());
    if (!PolygonMesh<Mesh> || options_.scheme == Scheme::loop) return;
    for (const Face f : faces(mesh_)) {
      if (options_.scheme == Scheme::planar && in_triangle(mesh_, mesh_.halfedge(f))) continue;
      plan_.cuts[f.index()] = is_selected(values_, f) ? Cut::quads : Cut::outline;
      if (!is_selected(values_, f)) continue;
      plan_.centres[f.index()] = add_point();
      placer_.place_centre(f);
    }
  }

  void place_middles() {
    plan_.middles.resize(mesh_.edge_slots());
    plan_.splits.reserve(mesh_.edge_count());
    for (const Face f : faces(mesh_)) {
      if (!is_selected(values_, f)) continue;
      for (const Halfedge h : loop(mesh_, f)) {
        Vertex& middle = plan_.middles[mesh_.edge(h).index()];
        if (middle) continue;
        middle = add_point();
        placer_.place_middle(h, middle);
        plan_.splits.push_back(h);
      }
    }
  }

  void split_face_values() {
    std::vector<Index> sizes(mesh_.face_count());
    std::vector<bool> is_split;
    for (const Face f : faces(mesh_)) {
      std::size_t splits = 0;
      for (const Halfedge h : loop(mesh_, f)) {
        ++sizes[f.index()];
        is_split.push_back(static_cast<bool>(plan_.middles[mesh_.edge(h).index()]));
        splits += is_split.back();
      }
      const Cut cut = plan_.cuts[f.index()];
      if (values_.selected.empty() || cut == Cut::outline) continue;
      const std::size_t added = cut == Cut::quads ? splits - 1 : splits;
      values_.selected.resize(values_.selected.size() + added, is_selected(values_, f));
    }
    if (!values_.texture.empty()) values_.texture = cut_texture(values_.texture, plan_.cuts, sizes, is_split);
  }

  Mesh& mesh_;
  SurfaceValues& values_;
  SubdivisionOptions options_;
  CutPlan plan_;
  PointPlacer<Mesh, CentreOf> placer_;
};

}  // namespace edgecase::detail::subdivision
