#pragma once

// The walks of `traverse`, on a backend. A sum depends on every index that was read, and not on their order.

#include <cstdint>
#include <vector>

#include "edgecase/checks/traverse/traversal.hpp"
#include "edgecase/topology/build.hpp"

namespace edgecase {

template <TriangleMesh Mesh>
std::uint64_t sum_face_loops(const Mesh& mesh) {
  std::uint64_t sum = 0;
  for (const Face f : faces(mesh)) {
    for (const Halfedge h : loop(mesh, f)) sum += mesh.origin(h).index();
  }
  return sum;
}

/// Left to itself, the compiler inlines this for some backends only, and the others pay for a call.
template <TriangleMesh Mesh>
[[gnu::always_inline]] inline std::uint64_t sum_one_ring(const Mesh& mesh, Vertex centre) {
  std::uint64_t sum = 0;
  for (const Vertex neighbour : neighbours(mesh, centre)) sum += neighbour.index();
  return sum;
}

template <TriangleMesh Mesh>
std::uint64_t sum_one_rings(const Mesh& mesh) {
  std::uint64_t sum = 0;
  for (const Vertex v : vertices(mesh)) sum += sum_one_ring(mesh, v);
  return sum;
}

template <TriangleMesh Mesh>
std::uint64_t sum_edges(const Mesh& mesh) {
  std::uint64_t sum = 0;
  for (const Edge e : edges(mesh)) {
    const Halfedge h = mesh.halfedge(e);
    sum += std::uint64_t{mesh.origin(h).index()} + mesh.target(h).index();
  }
  return sum;
}

/// The same three walks, written down.
template <TriangleMesh Mesh>
Traversal traversal_of(const Mesh& mesh) {
  Traversal traversal;
  traversal.loops = faces_of(mesh);
  traversal.rings.reserve(mesh.vertex_count(), std::size_t{2} * mesh.edge_count());
  std::vector<Index> ring;
  for (const Vertex v : vertices(mesh)) {
    ring.clear();
    for (const Vertex neighbour : neighbours(mesh, v)) ring.push_back(neighbour.index());
    traversal.rings.add(ring);
  }
  traversal.edges.reserve(mesh.edge_count());
  for (const Edge e : edges(mesh)) {
    const Halfedge h = mesh.halfedge(e);
    traversal.edges.push_back({mesh.origin(h).index(), mesh.target(h).index()});
  }
  return traversal;
}

}  // namespace edgecase
