#pragma once

#include <span>
#include <vector>

#include "edgecase/algorithms/cut_result.hpp"
#include "edgecase/algorithms/detail/solids/cut_patch.hpp"
#include "edgecase/topology/detail/surgery.hpp"

namespace edgecase::detail {

/// Deletes faces of a closed mesh and the edges between them. It leaves their neighbours' links dangling.
template <TriangleMesh Mesh>
void delete_faces(Mesh& mesh, std::span<const Face> lost) {
  if constexpr (PolygonMesh<Mesh>) {
    std::vector<bool> has_lost_a_face(mesh.edge_slots());
    std::vector<Edge> faceless;
    for (const Face f : lost) {
      for (const Halfedge h : sides(mesh, f)) {
        if (has_lost_a_face[mesh.edge(h).index()]) faceless.push_back(mesh.edge(h));
        has_lost_a_face[mesh.edge(h).index()] = true;
      }
    }
    for (const Edge e : faceless) mesh.delete_edge(e);
  }
  for (const Face f : lost) mesh.delete_face(f);
}

/// Replaces faces of a closed mesh by a patch with the same rim. The new vertices are in the mesh already.
template <TriangleMesh Mesh>
std::vector<Cut::NewFace> graft(Mesh& mesh, std::span<const Face> lost, const CutPatch& patch,
                                std::span<const Cut::NewVertex> added) {
  const auto origin = [&](Index side) {
    const Index corner = patch.origin(side);
    return corner < patch.first_new ? Vertex(corner) : added[corner - patch.first_new].vertex;
  };
  // For each side of the patch, its twin in the mesh, once that exists.
  std::vector<Halfedge> across(patch.side_count());
  for (Index side = 0; side < across.size(); ++side) {
    if (patch.twins[side] == no_point)
      across[side] = find_halfedge(mesh, origin(CutPatch::next(side)), origin(side));
  }
  delete_faces(mesh, lost);

  std::vector<Cut::NewFace> made;
  for (Index first = 0; first < across.size(); first += 3) {
    const Face f = mesh.new_face();
    std::array<Halfedge, 3> halfedges;
    if constexpr (!PolygonMesh<Mesh>)
      mesh.set_corners(f, origin(first), origin(first + 1), origin(first + 2));
    for (Index i = 0; i < 3; ++i) {
      const Index side = first + i;
      if constexpr (PolygonMesh<Mesh>) {
        halfedges[i] = across[side] ? mesh.twin(across[side])
                                    : mesh.new_edge(origin(side), origin(CutPatch::next(side)));
      } else {
        halfedges[i] = mesh.side(f, i);
        if (across[side]) mesh.set_twins(halfedges[i], across[side]);
      }
      if (!across[side]) across[patch.twins[side]] = halfedges[i];
      mesh.set_halfedge(origin(side), halfedges[i]);
    }
    if constexpr (PolygonMesh<Mesh>) make_triangle(mesh, f, halfedges[0], halfedges[1], halfedges[2]);
    made.push_back({f, patch.triangles[first / 3].source});
  }
  return made;
}

}  // namespace edgecase::detail
