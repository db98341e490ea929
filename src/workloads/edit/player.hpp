#pragma once

#include <concepts>
#include <utility>
#include <vector>

#include "edgecase/checks/edit/edit.hpp"
#include "edgecase/topology/add_face.hpp"
#include "edgecase/topology/collapse.hpp"
#include "edgecase/topology/compact.hpp"
#include "edgecase/topology/cone.hpp"
#include "edgecase/topology/flip.hpp"
#include "edgecase/topology/polygon_edits.hpp"
#include "edgecase/topology/remove.hpp"
#include "edgecase/topology/split.hpp"

namespace edgecase {

/// Applies edits to a backend. An edit names vertices by labels, which start as the vertices' indices.
template <TriangleMesh Mesh>
class EditPlayer {
 public:
  /// With `insist`, an edit is tried even when its `why_not` refuses it, and so throws IllegalEdit.
  explicit EditPlayer(Mesh mesh, bool insist = false) : mesh_(std::move(mesh)), insist_(insist) {
    for (const Vertex v : vertices(mesh_)) name(v, v.index());
  }

  Mesh& mesh() { return mesh_; }
  const Mesh& mesh() const { return mesh_; }
  Index label(Vertex v) const { return labels_[v.index()]; }

  /// Returns false if the edit was refused. A backend of triangles refuses every polygon edit.
  bool play(const Edit& edit) {
    const std::vector<Index>& v = edit.vertices;
    const Halfedge h = v.size() >= 2 ? side(v[0], v[1]) : Halfedge();
    const Edge e = h ? mesh_.edge(h) : Edge();
    const Face f = h ? mesh_.face(h) : Face();
    switch (edit.kind) {
      case EditKind::add_vertex:
        name(mesh_.add_vertex(), edit.fresh);
        return true;
      case EditKind::add_face: {
        std::vector<Vertex> corners(v.size());
        std::ranges::transform(v, corners.begin(), [&](Index corner) { return vertex(corner); });
        return unless(why_not_add_face(mesh_, corners), [&] { add_face(mesh_, corners); });
      }
      case EditKind::flip:
        return unless(why_not_flip(mesh_, e), [&] { flip(mesh_, e); });
      case EditKind::split_edge:
        return unless(why_not_split_edge(mesh_, e), [&] { name(split_edge(mesh_, e), edit.fresh); });
      case EditKind::poke_face:
        return unless(why_not_poke_face(mesh_, f), [&] { name(poke_face(mesh_, f), edit.fresh); });
      case EditKind::collapse:
        return unless(why_not_collapse(mesh_, h), [&] { collapse(mesh_, h); });
      case EditKind::cone:
        return raise_cone(edit);
      case EditKind::remove_face:
        return unless(why_not_remove_face(mesh_, f), [&] { remove_face(mesh_, f); });
      case EditKind::remove_edge:
        return unless(why_not_remove_edge(mesh_, e), [&] { remove_edge(mesh_, e); });
      case EditKind::remove_vertex:
        return unless(why_not_remove_vertex(mesh_, vertex(v[0])),
                      [&] { remove_vertex(mesh_, vertex(v[0])); });
      case EditKind::compact:
        rename(compact(mesh_));
        return true;
      default:
        if constexpr (PolygonMesh<Mesh>) return play_on_polygons(edit, h, e);
        return false;
    }
  }

  LabelledMesh labelled() const {
    LabelledMesh plain;
    for (const Vertex v : vertices(mesh_)) plain.vertices.push_back(label(v));
    for (const Edge e : edges(mesh_)) {
      plain.edges.push_back({label(mesh_.origin(mesh_.halfedge(e))), label(mesh_.target(mesh_.halfedge(e)))});
    }
    for (const Face f : faces(mesh_)) {
      std::vector<Index>& corners = plain.faces.emplace_back();
      for (const Halfedge h : loop(mesh_, f)) corners.push_back(label(mesh_.origin(h)));
    }
    return plain;
  }

 private:
  bool play_on_polygons(const Edit& edit, Halfedge h, Edge e) {
    const std::vector<Index>& v = edit.vertices;
    const Halfedge last = side(v[v.size() - 2], v.back());
    switch (edit.kind) {
      case EditKind::insert_vertex:
        return unless(why_not_insert_vertex(mesh_, e), [&] { name(insert_vertex(mesh_, e), edit.fresh); });
      case EditKind::split_face:
        return unless(why_not_split_face(mesh_, h, last), [&] { split_face(mesh_, h, last); });
      case EditKind::join_faces:
        return unless(why_not_join_faces(mesh_, h), [&] { join_faces(mesh_, h); });
      case EditKind::add_dangling_edge:
        return unless(why_not_add_dangling_edge(mesh_, h),
                      [&] { name(mesh_.target(add_dangling_edge(mesh_, h)), edit.fresh); });
      case EditKind::remove_dangling_edge:
        return unless(why_not_remove_dangling_edge(mesh_, h), [&] { remove_dangling_edge(mesh_, h); });
      case EditKind::create_edge:
        return unless(why_not_create_edge(mesh_, vertex(v[0]), vertex(v[1])),
                      [&] { create_edge(mesh_, vertex(v[0]), vertex(v[1])); });
      case EditKind::make_adjacent:
        return unless(why_not_make_adjacent(mesh_, h, last), [&] { make_adjacent(mesh_, h, last); });
      default: {
        const std::vector<Halfedge> chain = sides_through(v);
        return unless(why_not_add_polygon(mesh_, chain), [&] { add_polygon(mesh_, chain); });
      }
    }
  }

  template <std::invocable Make>
  bool unless(const Refusal& refusal, Make make) const {
    if (!refusal || insist_) make();
    return !refusal || insist_;
  }

  /// Cone::raise trusts its disc, so check the disc here, in case the mesh has diverged from the model.
  bool raise_cone(const Edit& edit) {
    const std::vector<Halfedge> rim = sides_through(edit.vertices);
    if (std::ranges::count(rim, Halfedge()) != 0) return false;
    std::vector<Face> disc;
    for (const auto triangle : edit.disc) {
      const Halfedge h = side(triangle[0], triangle[1]);
      if (!h || !in_triangle(mesh_, h) || opposite(mesh_, h) != vertex(triangle[2])) return false;
      disc.push_back(mesh_.face(h));
    }
    const Vertex apex = mesh_.add_vertex();
    name(apex, edit.fresh);
    cone_.raise(mesh_, disc, rim, apex);
    return true;
  }

  void name(Vertex v, Index new_label) {
    if (v.index() >= labels_.size()) labels_.resize(v.index() + std::size_t{1});
    if (new_label >= handles_.size()) handles_.resize(new_label + std::size_t{1});
    labels_[v.index()] = new_label;
    handles_[new_label] = v;
  }

  void rename(const Remapping& to) {
    for (Index old = 0; old < to.vertices.size(); ++old) {
      if (to.vertices[old]) name(to.vertices[old], labels_[old]);
    }
  }

  /// Null if the vertex is gone, even where another has its slot.
  Vertex vertex(Index wanted) const {
    const Vertex v = wanted < handles_.size() ? handles_[wanted] : Vertex();
    return mesh_.contains(v) && label(v) == wanted ? v : Vertex();
  }

  Halfedge side(Index from, Index to) const {
    return vertex(from) && vertex(to) ? find_halfedge(mesh_, vertex(from), vertex(to)) : Halfedge();
  }

  std::vector<Halfedge> sides_through(const std::vector<Index>& corners) const {
    std::vector<Halfedge> chain(corners.size());
    for (std::size_t i = 0; i < chain.size(); ++i)
      chain[i] = side(corners[i], corners[(i + 1) % corners.size()]);
    return chain;
  }

  Mesh mesh_;
  bool insist_;
  Cone cone_;
  std::vector<Vertex> handles_;
  std::vector<Index> labels_;
};

}  // namespace edgecase
