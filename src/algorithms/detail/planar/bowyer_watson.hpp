#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "edgecase/algorithms/detail/planar/small_cavity.hpp"
#include "edgecase/algorithms/detail/points/first_meshes.hpp"
#include "edgecase/algorithms/detail/points/split_mix.hpp"
#include "edgecase/algorithms/failure.hpp"
#include "edgecase/algorithms/results.hpp"
#include "edgecase/predicates/detail/two_signs.hpp"
#include "edgecase/predicates/kernel.hpp"
#include "edgecase/predicates/polynomial.hpp"
#include "edgecase/topology/cavity.hpp"
#include "edgecase/topology/cone.hpp"
#include "edgecase/topology/detail/prefetch.hpp"
#include "edgecase/topology/queries.hpp"

namespace edgecase::detail {

/// Whether the point is to the left of the edge, or inside it.
template <Kernel K>
[[gnu::noinline]] bool half_plane_holds(const Point2& from, const Point2& to, const Point2& point,
                                        const K& kernel) {
  const Sign sign = kernel.orient2d(from, to, point);
  if (sign == Sign::zero) return std::min(from, to) < point && point < std::max(from, to);
  return sign == Sign::positive;
}

/// Chooses the edge by which a walk leaves a triangle, when its goal lies beyond two. Always taking the right
/// one needs the fewest predicates, but can lead through the whole of a fan of slivers, for point after
/// point. So once the walks have used up an allowance of steps, they toss a coin.
class WalkRule {
 public:
  explicit WalkRule(std::size_t points) : allowance_(steps_per_point * points) {}

  /// The rule changes only between walks, so that one that goes round in circles is not set free.
  void start_walk() { is_random_ = steps_ > allowance_; }
  void step() { ++steps_; }
  bool prefers_left() const { return is_random_ && split_mix(steps_) % 2 == 0; }

 private:
  static constexpr std::uint64_t steps_per_point = 16;

  std::uint64_t allowance_, steps_ = 0;
  bool is_random_ = false;
};

/// Bowyer and Watson's insertion: each point replaces the triangles whose circles hold it by a cone. The
/// circle of a triangle at infinity is the open half-plane beyond its edge, together with the inside of that
/// edge.
///
/// The kernel gets the corners of a triangle starting from the halfedge that a walk came to. So even its
/// mistakes do not depend on the backend.
///
/// Signs are asked two at a time where the kernel allows. The vertex at infinity lies at NaN, so a pair that
/// touches it falls to the single questions, as does one that is zero or doubtful.
///
/// Only the search depends on the kernel. The rest is kept out of line, so that it is compiled once for each
/// backend and not again for each kernel.
template <TriangleMesh Mesh>
class BowyerWatson {
 public:
  /// The first three points of `order` turn counter-clockwise. Both spans outlive the object.
  [[gnu::noinline]] BowyerWatson(std::span<const Point2> points, std::span<const Index> order)
      : points_(points),
        order_(order),
        result_{.dimension = 2, .mesh = tetrahedron<Mesh>(), .vertices = {}},
        positions_(order.size() + 1),
        small_cavity_(order.size() + 1) {
    const auto count = static_cast<Index>(order.size());
    result_.mesh.reserve(count + 1, 3 * count, 2 * count);
    result_.vertices.resize(count + 1, no_point);
    positions_[infinity.index()].fill(std::numeric_limits<double>::quiet_NaN());
    for (Index i = 0; i < 3; ++i) place(Vertex(i + 1), order[i]);
    start_ = {find_halfedge(result_.mesh, Vertex(1), Vertex(2)), Vertex(1), Vertex(2)};
  }

  [[gnu::noinline]] ~BowyerWatson() = default;

  template <Kernel K>
  Triangulation<Mesh> run(const K& kernel) && {
    constexpr std::size_t look_ahead = 8;
    WalkRule rule(positions_.size());
    for (std::size_t i = 3; i < order_.size(); ++i) {
      if (i + look_ahead < order_.size()) prefetch(points_[order_[i + look_ahead]]);
      insert(order_[i], rule, kernel);
    }
    return finish();
  }

 private:
  static constexpr Vertex infinity = Triangulation<Mesh>::infinity;
  /// The edges of a triangle that a point lies beyond, as seen from the edge by which a walk came in.
  static constexpr unsigned beyond_right = 1, beyond_left = 2;

  const Point2& at(Vertex v) const { return positions_[v.index()]; }

  Vertex place(Vertex v, Index index) {
    positions_[v.index()] = points_[index];
    result_.vertices[v.index()] = index;
    return v;
  }

  [[gnu::noinline]] Triangulation<Mesh> finish() {
    clear_deleted(result_.mesh, result_.vertices);
    return std::move(result_);
  }

  template <Kernel K>
  EDGECASE_FLATTEN void insert(const Index index, WalkRule& rule, const K& kernel) {
    const Point2& point = points_[index];
    const EnteredTriangle found = locate(point, rule, kernel);
    if (is_repeat(index, found.a) || is_repeat(index, found.b) || is_repeat(index, found.c)) return;

    const auto outside = [&](Vertex a, Vertex b, Vertex c, Vertex d, Vertex e, Vertex f) {
      return negative_of_two<Incircle, K>(flatten(at(a), at(b), at(c), point),
                                          flatten(at(d), at(e), at(f), point));
    };
    const auto holds = [&](Vertex a, Vertex b, Vertex c) {
      const std::optional<unsigned> twice = outside(a, b, c, a, b, c);
      return twice ? *twice == 0 : circle_holds(a, b, c, point, kernel);
    };
    const auto both_hold = [&](Vertex a, Vertex b, Vertex c, Vertex d, Vertex e, Vertex f) {
      if (const std::optional<unsigned> bits = outside(a, b, c, d, e, f)) return *bits ^ 3;
      const unsigned first{circle_holds(a, b, c, point, kernel)};
      return first | unsigned{circle_holds(d, e, f, point, kernel)} << 1;
    };
    if (small_cavity_.dig(result_.mesh, found, holds, both_hold)) [[likely]] {
      fill_small_cavity(index);
    } else {
      replace_any_cavity(found.ab, index,
                         [&](Vertex a, Vertex b, Vertex c) { return circle_holds(a, b, c, point, kernel); });
    }
  }

  /// Whether the point is at v. If so it is counted, and v stands for the first of the two.
  bool is_repeat(Index index, Vertex v) {
    if (at(v) != points_[index]) [[likely]] {
      return false;
    }
    result_.vertices[v.index()] = std::min(result_.vertices[v.index()], index);
    ++result_.duplicates;
    return true;
  }

  [[gnu::noinline]] EDGECASE_FLATTEN void fill_small_cavity(const Index index) {
    Mesh& mesh = result_.mesh;
    small_cavity_.raise_cone(mesh, place(mesh.add_vertex(), index));
    const SmallCavity::Side* base = &small_cavity_.side(0);
    while (base->from == infinity || base->to == infinity) base = &small_cavity_.side(base->next);
    start_ = {mesh.twin(base->outer), base->from, base->to};
  }

  [[gnu::noinline]] void replace_any_cavity(Halfedge seed, const Index index,
                                            const std::function<bool(Vertex, Vertex, Vertex)>& holds) {
    Mesh& mesh = result_.mesh;
    const auto belongs = [&](Halfedge h) { return holds(mesh.origin(h), mesh.target(h), opposite(mesh, h)); };
    if (!cavity_.dig(mesh, seed, belongs))
      fail("the triangles whose circles hold point ", index, " are not a disc");
    const Vertex apex = place(mesh.add_vertex(), index);
    const std::span<const Halfedge> bases = cone_.raise(mesh, cavity_.faces(), cavity_.rim(), apex);
    if (!mesh.contains(infinity)) fail("point ", index, " sees every edge of the hull");
    // Of three bases or more, two at most touch infinity.
    const Halfedge base = *std::ranges::find_if(
        bases, [&](Halfedge h) { return mesh.origin(h) != infinity && mesh.target(h) != infinity; });
    start_ = {base, mesh.origin(base), mesh.target(base)};
  }

  [[noreturn, gnu::noinline]] static void fail(const char* before, Index point, const char* after) {
    throw Contradiction(before + std::to_string(point) + after);
  }

  /// A triangle that holds the point, or one at infinity whose edge it is strictly beyond.
  ///
  /// In a Delaunay triangulation this walk enters no face twice. Until the rule turns random, its next step
  /// depends only on the halfedge that it is at, so once it has taken more steps than there are halfedges it
  /// is proven to circle.
  template <Kernel K>
  EnteredTriangle locate(const Point2& point, WalkRule& rule, const K& kernel) const {
    const Mesh& mesh = result_.mesh;
    rule.start_walk();
    Halfedge h = start_.halfedge;
    Vertex a = start_.from;
    Vertex b = start_.to;
    if (kernel.orient2d(at(a), at(b), point) == Sign::negative) {
      h = mesh.twin(h);
      std::swap(a, b);
    }
    for (StepBudget budget(std::uint64_t{3} * mesh.face_count(), "the walk to a point");; budget.step()) {
      const Vertex c = opposite(mesh, h);
      if (c == infinity) return {h, a, b, c};
      rule.step();
      const std::optional<unsigned> both =
          negative_of_two<Orient2d, K>(flatten(at(b), at(c), point), flatten(at(c), at(a), point));
      const unsigned beyond =
          both && !rule.prefers_left() ? *both : way_out(a, b, c, point, rule.prefers_left(), kernel);
      if (beyond == 0) return {h, a, b, c};
      if ((beyond & beyond_right) != 0) {
        h = twin_of_next(mesh, h);
        a = c;
      } else {
        h = rotate_left(mesh, h);
        b = c;
      }
    }
  }

  /// The edge by which to leave a triangle that was entered across ab, or 0 if it holds the point.
  template <Kernel K>
  unsigned way_out(Vertex a, Vertex b, Vertex c, const Point2& point, bool prefers_left,
                   const K& kernel) const {
    const auto is_beyond = [&](Vertex from, Vertex to) {
      return kernel.orient2d(at(from), at(to), point) == Sign::negative;
    };
    const bool is_beyond_right = is_beyond(b, c);
    if (is_beyond_right && !prefers_left) return beyond_right;
    if (is_beyond(c, a)) return beyond_left;
    return is_beyond_right ? beyond_right : 0;
  }

  /// Of the triangle a, b, c, which the cavity has reached across ab.
  template <Kernel K>
  [[gnu::noinline]] bool circle_holds(Vertex a, Vertex b, Vertex c, const Point2& point,
                                      const K& kernel) const {
    if (a == infinity) return half_plane_holds(at(b), at(c), point, kernel);
    if (b == infinity) return half_plane_holds(at(c), at(a), point, kernel);
    if (c == infinity) return half_plane_holds(at(a), at(b), point, kernel);
    const Sign sign = kernel.incircle(at(a), at(b), at(c), point);
    // On one circle, ab and the segment from the point to c are the diagonals of a quadrilateral. The one
    // that avoids the lexicographically greatest corner wins, as if that corner were lifted a little off the
    // paraboloid. This makes the triangulation unique.
    if (sign == Sign::zero) [[unlikely]] {
      return std::max(at(c), point) < std::max(at(a), at(b));
    }
    return sign == Sign::positive;
  }

  std::span<const Point2> points_;
  std::span<const Index> order_;
  Triangulation<Mesh> result_;
  UnwrittenVector<Point2> positions_;
  /// Of a finite triangle at the newest vertex. With its ends at hand, a walk begins while the cone is still
  /// being written.
  struct {
    Halfedge halfedge;
    Vertex from, to;
  } start_;
  SmallCavity small_cavity_;
  Cavity cavity_;
  Cone cone_;
};

}  // namespace edgecase::detail
