#pragma once

#include <cstddef>
#include <stdexcept>
#include <vector>

#include "edgecase/topology/circulators.hpp"
#include "edgecase/topology/marker.hpp"

namespace edgecase {

/// The vertices of each connected component, in order of their lowest vertex. Isolated vertices are in none.
template <TriangleMesh Mesh>
std::vector<std::vector<Vertex>> components(const Mesh& mesh) {
  std::vector<std::vector<Vertex>> pieces;
  Marker<Vertex> reached;
  for (const Vertex seed : vertices(mesh)) {
    if (!mesh.halfedge(seed) || !reached.mark(seed)) continue;
    std::vector<Vertex>& piece = pieces.emplace_back(1, seed);
    for (std::size_t i = 0; i < piece.size(); ++i) {
      for (const Vertex v : neighbours(mesh, piece[i])) {
        if (reached.mark(v)) piece.push_back(v);
      }
    }
  }
  return pieces;
}

/// One halfedge of each border, to be followed with `loop`. Throws std::invalid_argument for a radial
/// structure that is not an oriented surface, since it keeps no borders then.
template <TriangleMesh Mesh>
std::vector<Halfedge> border_loops(const Mesh& mesh) {
  if (Mesh::holds.nonmanifold && !is_oriented_surface(mesh)) {
    throw std::invalid_argument("the mesh keeps no border loops, since it is not an oriented surface");
  }
  std::vector<Halfedge> borders;
  std::vector<bool> reached(std::size_t{2} * mesh.edge_slots());
  const auto place = [&](Halfedge h) {
    return std::size_t{2} * mesh.edge(h).index() + (h < mesh.twin(h) ? 0 : 1);
  };
  for (const Edge e : edges(mesh)) {
    for (const Halfedge first : uses(mesh, e)) {
      if (mesh.face(first) || reached[place(first)]) continue;
      borders.push_back(first);
      for (const Halfedge h : loop(mesh, first)) reached[place(h)] = true;
    }
  }
  return borders;
}

}  // namespace edgecase
