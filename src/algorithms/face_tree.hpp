#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <stdexcept>
#include <vector>

#include "edgecase/algorithms/detail/points/finite.hpp"
#include "edgecase/algorithms/detail/spatial/tree_searches.hpp"
#include "edgecase/topology/detail/format_message.hpp"
#include "edgecase/topology/queries.hpp"

namespace edgecase {

/// Where a ray first meets a mesh.
class RayHit {
 public:
  Face face() const { return face_; }
  /// The double nearest to the t of origin + t direction. It is worked out on demand, in big numbers.
  double parameter() const { return detail::rays::parameter_at(ray_, plane_); }

 private:
  template <TriangleMesh>
  friend class FaceTree;

  RayHit(Face face, const Ray& ray, const detail::rays::HitPlane& plane)
      : face_(face), ray_(ray), plane_(plane) {}

  Face face_;
  Ray ray_;
  detail::rays::HitPlane plane_;
};

/// A bounding-volume tree over the faces of a mesh of triangles, which may be open, flat or cross itself. It
/// holds boxes and handles, and reads corners from the mesh: after an edit or a move, make a new one.
///
/// Under an exact kernel every answer is right for any finite coordinates. Ties go to the least face or
/// vertex, which `build` numbers as the input does, so every backend answers alike. A vertex or an edge that
/// lies on no face is not found. A coordinate that is not finite throws std::invalid_argument.
template <TriangleMesh Mesh>
class FaceTree {
 public:
  /// `points` are by vertex slot. They and the mesh must outlive the tree. Throws std::invalid_argument if
  /// there are too few, or if a face is no triangle.
  FaceTree(const Mesh& mesh, std::span<const Point3> points) : mesh_(&mesh), points_(points) {
    if (points.size() < mesh.vertex_slots()) throw std::invalid_argument("a vertex has no point");
    for (const Vertex v : vertices(mesh)) detail::require_finite_point(points[v.index()]);
    std::vector<detail::BoxTree<3>::Item> items;
    items.reserve(mesh.face_count());
    for (const Face f : faces(mesh)) {
      if (!in_triangle(mesh, mesh.halfedge(f)))
        throw std::invalid_argument(detail::format_message("% is no triangle", {f}));
      items.push_back({detail::bounding_box(corners_of(f)), f.index()});
    }
    tree_ = detail::BoxTree<3>(items);
  }
  FaceTree(const Mesh&&, std::span<const Point3>) = delete;

  /// Faces are closed and have two sides. One that is seen edge on, or has no area, is hit where the ray
  /// first touches it. Throws std::invalid_argument for a direction of zero.
  template <PolynomialKernel K>
  std::optional<RayHit> first_hit(const Ray& ray, const K& kernel,
                                  TriangleTest test = TriangleTest::edges) const {
    detail::RaySearch<K> search(tree_, ray, test, kernel);
    visit(search, [&](Face f) { search.offer(f.index(), corners_of(f)); });
    if (!search.first()) return std::nullopt;
    return RayHit(Face(search.first()->face), ray, search.first()->plane);
  }

  /// This and the next two give a null handle if there is no face.
  template <PolynomialKernel K>
  Vertex nearest_vertex(const Point3& point, const K& kernel) const {
    detail::NearestSearch<K> search(tree_, point, kernel);
    Vertex nearest;
    visit(search, [&](Face f) {
      for (const Vertex v : ordered(f).corners) {
        if (search.offer({v.index()}, points_.subspan(v.index(), 1))) nearest = v;
      }
    });
    return nearest;
  }

  template <PolynomialKernel K>
  Edge nearest_edge(const Point3& point, const K& kernel) const {
    detail::NearestSearch<K> search(tree_, point, kernel);
    Edge nearest;
    visit(search, [&](Face f) {
      const Triangle triangle = ordered(f);
      for (std::size_t i = 0; i < 3; ++i) {
        const auto [a, b] = std::minmax(triangle.corners[i], triangle.corners[(i + 1) % 3]);
        if (search.offer({a.index(), b.index()}, std::array{points_[a.index()], points_[b.index()]}))
          nearest = mesh_->edge(triangle.sides[i]);
      }
    });
    return nearest;
  }

  template <PolynomialKernel K>
  Face nearest_face(const Point3& point, const K& kernel) const {
    detail::NearestSearch<K> search(tree_, point, kernel);
    Face nearest;
    visit(search, [&](Face f) {
      if (search.offer({f.index()}, corners_of(f))) nearest = f;
    });
    return nearest;
  }

 private:
  struct Triangle {
    std::array<Vertex, 3> corners;
    std::array<Halfedge, 3> sides;
  };

  /// The face, starting at its least vertex. Backends start a face where they like, and an inexact kernel's
  /// answers depend on the order of the corners.
  [[gnu::noinline]] Triangle ordered(Face f) const {
    const std::array<Vertex, 3> v = corners(*mesh_, f);
    const std::array<Halfedge, 3> h = sides(*mesh_, f);
    if (v[0] < v[1] && v[0] < v[2]) return {v, h};
    if (v[1] < v[2]) return {{v[1], v[2], v[0]}, {h[1], h[2], h[0]}};
    return {{v[2], v[0], v[1]}, {h[2], h[0], h[1]}};
  }

  detail::rays::Corners corners_of(Face f) const {
    const auto [a, b, c] = ordered(f).corners;
    return {points_[a.index()], points_[b.index()], points_[c.index()]};
  }

  static void visit(auto& search, const std::invocable<Face> auto& look_at) {
    for (auto leaf = search.next_leaf(); !leaf.empty(); leaf = search.next_leaf()) {
      for (const Index f : leaf) look_at(Face(f));
    }
  }

  const Mesh* mesh_;
  std::span<const Point3> points_;
  detail::BoxTree<3> tree_;
};

}  // namespace edgecase
