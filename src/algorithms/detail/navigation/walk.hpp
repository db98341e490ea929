#pragma once

#include <algorithm>
#include <cstdint>

#include "edgecase/algorithms/detail/navigation/turns.hpp"
#include "edgecase/topology/queries.hpp"

namespace edgecase::detail::navigation {

/// The halfedge to the lowest neighbour: a start that is the same on every backend.
template <TriangleMesh Mesh>
Halfedge first_outgoing(const Mesh& mesh, Vertex v) {
  Halfedge first = mesh.halfedge(v);
  for (const Halfedge h : outgoing(mesh, v)) {
    if (mesh.target(h) < mesh.target(first)) first = h;
  }
  return first;
}

/// What a straight walk meets next.
struct Meeting {
  /// The edge that the walk crosses, from its right to its left. If the walk meets a vertex, this is the edge
  /// that it came along, or else the side opposite the vertex in the triangle that it came through.
  Halfedge edge;
  /// Null if it crosses an edge.
  Vertex vertex;
  bool came_along = false;
};

/// A walk along a line through the triangles of a convex region. Unlike a walk by visibility, it cannot
/// circle where they are not Delaunay.
template <TriangleMesh Mesh, PolynomialKernel K>
struct StraightWalk {
  const Mesh& mesh;
  const NavmeshSites& sites;
  const K& kernel;
  Point2 from, through;

  /// The first step from a vertex that lies on the line.
  Meeting leave(Vertex v) const {
    const Halfedge first = first_outgoing(mesh, v);
    Sign right = side_of(mesh.target(first));
    for (const Halfedge h : outgoing(mesh, first)) {
      const Halfedge following = rotate_left(mesh, h);
      const Sign left = side_of(mesh.target(following));
      if (mesh.face(h) && right <= Sign::zero && left >= Sign::zero && right != left) {
        if (right == Sign::zero) return {h, mesh.target(h), true};
        if (left == Sign::zero) return {following, mesh.target(following), true};
        return {mesh.next(h), {}};
      }
      right = left;
    }
    throw Contradiction("a walk finds no way on from a vertex");
  }

  Meeting cross(Halfedge edge) const {
    const Halfedge back = mesh.twin(edge);
    if (!mesh.face(back)) throw Contradiction("a walk leaves the bounding box");
    const Vertex apex = opposite(mesh, back);
    const Sign sign = side_of(apex);
    if (sign == Sign::zero) return {back, apex};
    return {sign == Sign::positive ? mesh.next(back) : mesh.prev(back), {}};
  }

  Sign side_of(Vertex v) const { return side(kernel, sites, from, through, v); }
};

/// Where a point lies: at the origin of a halfedge, inside its edge, or inside its triangle.
struct Place {
  enum class On : std::uint8_t { vertex, edge, face } on;
  Halfedge halfedge;
};

/// Locates a point of the mesh's convex region, by a straight walk from a vertex. The mesh must have no
/// implicit crossing yet.
template <TriangleMesh Mesh, PolynomialKernel K>
Place locate(const Mesh& mesh, const NavmeshSites& sites, const K& kernel, Vertex start,
             const Point2& point) {
  StepBudget budget(std::uint64_t{mesh.vertex_count()} + mesh.edge_count(), "the walk to a point");
  for (; sites[start] != point; budget.step()) {
    const StraightWalk<Mesh, K> walk{mesh, sites, kernel, sites[start], point};
    Meeting met = walk.leave(start);
    for (; !met.vertex; budget.step()) {
      const Sign sign = kernel.orient2d(sites[mesh.origin(met.edge)], sites[mesh.target(met.edge)], point);
      if (sign != Sign::negative) return {sign == Sign::zero ? Place::On::edge : Place::On::face, met.edge};
      met = walk.cross(met.edge);
    }
    const auto [low, high] = std::minmax(sites[start], sites[met.vertex]);
    if (low < point && point < high) return {met.came_along ? Place::On::edge : Place::On::face, met.edge};
    start = met.vertex;
  }
  return {Place::On::vertex, mesh.halfedge(start)};
}

}  // namespace edgecase::detail::navigation
