#include "edgecase/algorithms/detail/planar/face_splitter.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "edgecase/algorithms/detail/planar/constrained_triangulation.hpp"
#include "edgecase/algorithms/detail/points/space_vectors.hpp"

namespace edgecase::detail {
namespace {

constexpr std::size_t face_flips_per_site = 16;

/// The axes, ordered by the area of the ring's projection along them, largest first. Any order gives a right
/// answer, so the areas are only estimated.
std::array<std::size_t, 3> axes_by_area(std::span<const Point3> points, std::span<const Index> ring) {
  const auto offset = [&](std::size_t i, std::size_t axis) {
    return static_cast<long double>(points[ring[i]][axis % 3]) - points[ring[0]][axis % 3];
  };
  std::array<long double, 3> areas{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t i = 2; i < ring.size(); ++i) {
      areas[axis] +=
          offset(i - 1, axis + 1) * offset(i, axis + 2) - offset(i - 1, axis + 2) * offset(i, axis + 1);
    }
  }
  std::array<std::size_t, 3> axes{0, 1, 2};
  for (const std::size_t i : {0U, 1U, 0U}) {
    if (std::abs(areas[axes[i]]) < std::abs(areas[axes[i + 1]])) std::swap(axes[i], axes[i + 1]);
  }
  return axes;
}

class FaceSplitter {
 public:
  FaceSplitter(std::span<const Point3> points, const RuntimeKernel& kernel)
      : points_(points), kernel_(kernel) {}

  /// The shell comes first.
  std::optional<FaceTriangles> split(std::vector<FaceRing> rings) const {
    FaceTriangles triangles;
    for (FaceRing& ring : rings) clip_sides_of_no_length(ring, triangles);
    const FaceRing& shell = rings[0];
    if (rings.size() == 1 && shell.size() <= 4) {
      if (shell.size() == 3) triangles.push_back({shell[0], shell[1], shell[2]});
      return shell.size() < 4 || split_quad(shell, triangles) ? std::optional(triangles) : std::nullopt;
    }
    for (const std::size_t axis : axes_by_area(points_, shell)) {
      if (sweep(rings, axis, triangles)) return triangles;
    }
    return std::nullopt;
  }

 private:
  void clip_sides_of_no_length(FaceRing& ring, FaceTriangles& triangles) const {
    // From a corner that differs from the one before it, so that no run of equal ones wraps round.
    const auto differ = [&](Index a, Index b) { return points_[a] != points_[b]; };
    if (!differ(ring.front(), ring.back())) {
      const auto change = std::ranges::adjacent_find(ring, differ);
      if (change != ring.end()) std::ranges::rotate(ring, change + 1);
    }
    FaceRing kept;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      if (i + 1 == ring.size() || differ(ring[i], ring[i + 1]) || kept.size() + ring.size() - i <= 3) {
        kept.push_back(ring[i]);
      } else {
        triangles.push_back({kept.empty() ? ring.back() : kept.back(), ring[i], ring[i + 1]});
      }
    }
    ring = std::move(kept);
  }

  /// Splits along a diagonal whose two triangles have the same orientation or, failing that, along one that
  /// leaves a flat triangle. False if the quad is flat and crosses itself.
  bool split_quad(const FaceRing& quad, FaceTriangles& triangles) const {
    const auto add = [&](std::size_t i) {
      triangles.push_back({quad[i], quad[i + 1], quad[i + 2]});
      triangles.push_back({quad[i], quad[i + 2], quad[(i + 3) % 4]});
      return true;
    };
    std::optional<std::size_t> fallback;
    for (const std::size_t axis : axes_by_area(points_, quad)) {
      const auto at = [&](std::size_t i) { return project(points_[quad[i % 4]], axis); };
      std::array<Sign, 2> agreement{};
      for (const std::size_t i : {0U, 1U}) {
        agreement[i] =
            kernel_.orient2d(at(i), at(i + 1), at(i + 2)) * kernel_.orient2d(at(i), at(i + 2), at(i + 3));
        if (agreement[i] == Sign::positive) return add(i);
      }
      // 2 means that some projection crosses itself, and later axes do not undo that.
      if (agreement[0] == Sign::negative) fallback = agreement[1] == Sign::negative || fallback == 2 ? 2 : 1;
    }
    if (fallback != 2) return add(fallback.value_or(0));
    const auto at = [&](std::size_t i) { return points_[quad[i]]; };
    return kernel_.orient3d(at(0), at(1), at(2), at(3)) != Sign::zero && add(0);
  }

  bool sweep(std::span<const FaceRing> rings, std::size_t axis, FaceTriangles& triangles) const {
    std::vector<Index> vertices;
    std::vector<Point2> seen;
    std::vector<Constraint> sides;
    for (const FaceRing& ring : rings) {
      const auto first = static_cast<Index>(vertices.size()), size = static_cast<Index>(ring.size());
      for (Index i = 0; i < size; ++i) {
        vertices.push_back(ring[i]);
        seen.push_back(project(points_[ring[i]], axis));
        sides.push_back({first + i, first + (i + 1) % size});
      }
    }
    ConstrainedTriangulation tiling;
    try {
      tiling = triangulate_sites(PointSites(seen, kernel_), sides, {.flips_per_site = face_flips_per_site});
    } catch (const ConstraintsCross&) {
      return false;
    }
    const int orientation = tiling.windings.empty() ? 0 : tiling.windings[0];
    if (std::abs(orientation) != 1 ||
        std::cmp_not_equal(std::ranges::count(tiling.windings, orientation), tiling.windings.size())) {
      return false;
    }
    FaceTriangles named(tiling.triangles.size());
    if (!assign_vertices(tiling, sides, vertices, orientation, named)) return false;
    for (const auto& [a, b, c] : named)
      triangles.push_back({a, orientation > 0 ? b : c, orientation > 0 ? c : b});
    return true;
  }

  /// Turns the triangles' sites into vertices. Different vertices may coincide in projection, so each fan of
  /// triangles at a site takes the vertex at which its first side starts. False unless the constrained sides
  /// match the rings' sides one for one, and both sides of each fan agree on its vertex.
  static bool assign_vertices(const ConstrainedTriangulation& tiling, std::span<const Constraint> sides,
                              std::span<const Index> vertices, int orientation, FaceTriangles& named) {
    std::map<std::pair<Index, Index>, std::pair<Index, Index>> ends;
    for (Constraint side : sides) {
      if (orientation < 0) std::swap(side.from, side.to);
      ends[{tiling.representatives[side.from], tiling.representatives[side.to]}] = {vertices[side.from],
                                                                                    vertices[side.to]};
    }
    const auto previous = [](std::size_t side) { return side % 3 == 0 ? side + 2 : side - 1; };
    const auto ends_of = [&](std::size_t side) {
      return ends.find({tiling.triangles[side / 3][side % 3], tiling.triangles[side / 3][(side + 1) % 3]});
    };
    std::size_t found = 0, corners = 0;
    for (std::size_t first = 0; first < tiling.twins.size(); ++first) {
      if (!tiling.constrained[first]) continue;
      const auto leaving = ends_of(first);
      if (leaving == ends.end()) return false;
      ++found;
      for (std::size_t side = first;; side = tiling.twins[previous(side)]) {
        if (side == no_point) return false;
        named[side / 3][side % 3] = leaving->second.first;
        ++corners;
        if (!tiling.constrained[previous(side)]) continue;
        const auto arriving = ends_of(previous(side));
        if (arriving == ends.end() || arriving->second.second != leaving->second.first) return false;
        break;
      }
    }
    return found == sides.size() && corners == tiling.twins.size();
  }

  std::span<const Point3> points_;
  const RuntimeKernel& kernel_;
};

}  // namespace

std::optional<FaceTriangles> split_into_triangles(std::span<const Point3> points, std::vector<FaceRing> rings,
                                                  const RuntimeKernel& kernel) {
  return FaceSplitter(points, kernel).split(std::move(rings));
}

std::vector<FaceRing> rings_of(const Geometry& mesh, Index face) {
  std::vector<FaceRing> rings{{mesh.faces[face].begin(), mesh.faces[face].end()}};
  const auto [first, last] = std::ranges::equal_range(mesh.hole_faces, face);
  for (auto owner = first; owner != last; ++owner) {
    const auto hole = mesh.holes[static_cast<std::size_t>(owner - mesh.hole_faces.begin())];
    if (!hole.empty()) rings.emplace_back(hole.begin(), hole.end());
  }
  return rings;
}

}  // namespace edgecase::detail
