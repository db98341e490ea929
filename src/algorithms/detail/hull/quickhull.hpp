#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "edgecase/algorithms/detail/hull/conflict_lists.hpp"
#include "edgecase/algorithms/detail/points/first_meshes.hpp"
#include "edgecase/algorithms/failure.hpp"
#include "edgecase/algorithms/results.hpp"
#include "edgecase/predicates/kernel.hpp"
#include "edgecase/predicates/polynomial.hpp"
#include "edgecase/topology/cavity.hpp"
#include "edgecase/topology/cone.hpp"
#include "edgecase/topology/queries.hpp"

namespace edgecase::detail {

/// Barber, Dobkin and Huhdanpaa's Quickhull in space. Each expansion uses up a point, so it always ends.
///
/// A face goes only if the new point is strictly above it: taking coplanar faces too would rebuild the cap of
/// a cylinder for each point of it. The price is that a vertex can end up inside a facet or an edge.
template <TriangleMesh Mesh, Kernel K>
class Quickhull {
 public:
  /// `simplex` is four points of negative orient3d.
  Quickhull(std::span<const Point3> points, const std::vector<Index>& simplex, double scale, const K& kernel,
            HullOrder order)
      : points_(points),
        kernel_(kernel),
        hull_{.dimension = 3, .mesh = tetrahedron<Mesh>(), .vertices = simplex},
        conflicts_(points, scale, order) {
    for (const auto& [from, to] : {std::pair(1U, 2U), {2U, 1U}, {0U, 3U}, {3U, 0U}}) {
      add_face(find_halfedge(hull_.mesh, Vertex(from), Vertex(to)));
    }
    conflicts_.distribute(kernel_, [&](const Point3& point) {
      return std::ranges::any_of(simplex, [&](Index corner) { return points_[corner] == point; });
    });
    while (const auto next = conflicts_.next()) expand(Face(next->face), next->eye);
    clear_deleted(hull_.mesh, hull_.vertices);
  }

  Hull<Mesh>& hull() { return hull_; }

  /// False proves that every vertex is extreme: one stops being so only through a flat edge on a horizon.
  bool met_coplanar_face() const { return met_coplanar_face_; }

  /// The input indices of the vertices where three or more edges bend, in rising order.
  std::vector<Index> extreme_points() const {
    const Mesh& mesh = hull_.mesh;
    std::vector<Index> bends(mesh.vertex_slots());
    for (const Edge e : edges(mesh)) {
      Halfedge h = mesh.halfedge(e);
      if (point_at(mesh.origin(h)) > point_at(mesh.target(h))) h = mesh.twin(h);
      const Vertex beyond = opposite(mesh, mesh.twin(h));
      if (side(mesh.face(h), points_[point_at(beyond)]) == Sign::zero) continue;
      ++bends[mesh.origin(h).index()];
      ++bends[mesh.target(h).index()];
    }
    std::vector<Index> extreme;
    for (const Vertex v : vertices(mesh)) {
      if (bends[v.index()] >= 3) extreme.push_back(point_at(v));
    }
    std::ranges::sort(extreme);
    return extreme;
  }

 private:
  Index point_at(Vertex v) const { return hull_.vertices[v.index()]; }

  Sign side(Face f, const Point3& point) const { return conflicts_.side(f.index(), point, kernel_); }

  void add_face(Halfedge base) {
    const Mesh& mesh = hull_.mesh;
    conflicts_.add_face(mesh.face(base).index(), {point_at(mesh.origin(base)), point_at(mesh.target(base)),
                                                  point_at(opposite(mesh, base))});
  }

  /// The halfedge that add_face was given, whichever the backend calls the first.
  Halfedge base_of(Face f) const {
    Halfedge h = hull_.mesh.halfedge(f);
    while (point_at(hull_.mesh.origin(h)) != conflicts_.corners(f.index())[0]) h = hull_.mesh.next(h);
    return h;
  }

  /// A large hull grows through ..., a quarter, half and all of the points. Doubling from the bottom would
  /// overshoot by an amount that depends on how near their number is to a power of two.
  [[gnu::noinline]] void make_room() {
    auto room = static_cast<Index>(points_.size() + 1);
    while (room / 2 > room_) room = (room + 1) / 2;
    room_ = room;
    hull_.mesh.reserve(room, 3 * room, 2 * room);
    hull_.vertices.reserve(room);
    cavity_.reserve(room, std::size_t{2} * room);
  }

  EDGECASE_FLATTEN void expand(Face seen, Index eye) {
    Mesh& mesh = hull_.mesh;
    const Point3 from = points_[eye];
    const bool is_disc = cavity_.dig(mesh, base_of(seen), [&](Halfedge h) {
      conflicts_.prefetch_list(mesh.face(h).index());
      const Sign sign = side(mesh.face(h), from);
      met_coplanar_face_ |= sign == Sign::zero;
      return sign == Sign::positive;
    });
    if (!is_disc) throw Contradiction("the faces that point " + std::to_string(eye) + " sees are not a disc");
    for (const Face f : cavity_.faces()) conflicts_.remove_face(f.index());

    if (mesh.vertex_slots() == room_) make_room();
    const Vertex apex = mesh.add_vertex();
    hull_.vertices.resize(mesh.vertex_slots());
    hull_.vertices[apex.index()] = eye;
    for (const Halfedge base : cone_.raise(mesh, cavity_.faces(), cavity_.rim(), apex)) add_face(base);
    conflicts_.distribute(kernel_, [&](const Point3& point) { return point == from; });
    ++hull_.expansions;
  }

  std::span<const Point3> points_;
  const K& kernel_;
  Hull<Mesh> hull_;
  ConflictLists conflicts_;
  Cavity cavity_;
  Cone cone_;
  /// The number of vertex slots at which to make more room. Below the first, the mesh grows by itself.
  Index room_ = 1024;
  bool met_coplanar_face_ = false;
};

}  // namespace edgecase::detail
