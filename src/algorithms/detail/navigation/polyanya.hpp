#pragma once

#include <cstdint>
#include <vector>

#include "edgecase/algorithms/detail/navigation/frontier.hpp"
#include "edgecase/algorithms/detail/navigation/walk.hpp"

namespace edgecase::detail::navigation {

template <TriangleMesh Mesh>
bool are_connected(const Mesh& mesh, Vertex from, Vertex to) {
  std::vector<bool> seen(mesh.vertex_slots());
  std::vector<Vertex> found{from};
  seen[from.index()] = true;
  for (std::size_t i = 0; i < found.size() && !seen[to.index()]; ++i) {
    for (const Vertex v : neighbours(mesh, found[i])) {
      if (!seen[v.index()]) found.push_back(v);
      seen[v.index()] = true;
    }
  }
  return seen[to.index()];
}

/// A* over intervals of edges, each with the root that sees it, after Cui, Harabor and Grastien's Polyanya.
///
/// An interval is bounded by rays through vertices, so orient2d decides all visibility. From a corner the
/// search looks along every tangent on its far side, and not only into the shadow of the ray that arrived
/// first. So when rounding misorders two nearly equal paths, only the length found changes, by that rounding.
///
/// Intervals of no width are dropped. A ray that is blocked on both sides touches a corner, and the search
/// goes on from there.
template <TriangleMesh Mesh, PolynomialKernel K>
class Polyanya {
 public:
  Polyanya(const Navmesh<Mesh>& navmesh, Vertex start, Vertex goal, const K& kernel, double scale)
      : mesh_(navmesh.mesh),
        sites_(navmesh.sites),
        kernel_(kernel),
        start_(start),
        goal_(goal),
        frontier_(sites_, mesh_.vertex_slots(), start, goal, scale),
        corners_(mesh_.vertex_slots()) {}

  /// Empty if it finds no path.
  std::vector<Vertex> run() && {
    while (const std::optional<Interval> node = frontier_.pop()) {
      const Root root = node->root;
      if (node->edge) {
        project(*node);
      } else if (root.vertex == goal_) {
        return frontier_.path_to(root);
      } else if (root.vertex == start_ || corner_at(root.vertex).shape == Shape::pinch) {
        look_all_round(root);
      } else {
        look_along_tangents(root);
      }
    }
    return {};
  }

 private:
  enum class Shape : std::uint8_t { unknown, no_corner, reflex, pinch };
  struct Corner {
    Shape shape = Shape::unknown;
    /// The triangles of a reflex corner lie counter-clockwise from the first wall to the last.
    Halfedge first_wall, last_wall;
  };

  Sign turn_of(Vertex a, Vertex b, Vertex c) const { return turn(kernel_, sites_, a, b, c); }

  const Corner& corner_at(Vertex v) {
    Corner& corner = corners_[v.index()];
    if (corner.shape != Shape::unknown) return corner;
    corner.shape = Shape::no_corner;
    for (const Halfedge h : outgoing(mesh_, v)) {
      if (mesh_.face(h)) continue;
      if (corner.last_wall) corner.shape = Shape::pinch;
      corner.last_wall = h;
    }
    if (!corner.last_wall || corner.shape == Shape::pinch) return corner;
    corner.first_wall = rotate_left(mesh_, corner.last_wall);
    if (turn_of(v, mesh_.target(corner.first_wall), mesh_.target(corner.last_wall)) == Sign::negative) {
      corner.shape = Shape::reflex;
    }
    return corner;
  }

  /// A vertex in sight becomes a root if a shortest path can end or turn there.
  void see(Root from, Vertex v) {
    if (v == start_) return;
    const Corner& corner = corner_at(v);
    if (v == goal_ || corner.shape == Shape::pinch) {
      frontier_.reach({v}, from);
    } else if (corner.shape == Shape::reflex) {
      const Sign first = turn_of(v, mesh_.target(corner.first_wall), from.vertex);
      const Sign last = turn_of(v, mesh_.target(corner.last_wall), from.vertex);
      if (first * last == Sign::negative) return;
      frontier_.reach({v, first == Sign::negative || last == Sign::negative}, from);
    }
  }

  /// Queues the interval beyond an edge, unless the edge is a wall. `near` is its halfedge on the root's
  /// side.
  void look_over(Halfedge near, Root root, Ray right, Ray left, Index depth = 0) {
    const Halfedge far = mesh_.twin(near);
    if (!mesh_.face(far)) return;
    if (depth > mesh_.face_count()) throw OutOfSteps("a line of sight goes round in circles");
    frontier_.push({root, far, right, left, depth}, mesh_.origin(near), mesh_.target(near));
  }

  void look_all_round(Root root) {
    for (const Halfedge h : outgoing(mesh_, first_outgoing(mesh_, root.vertex))) {
      see(root, mesh_.target(h));
      if (!mesh_.face(h)) continue;
      look_over(mesh_.next(h), root, {root.vertex, mesh_.target(h)}, {root.vertex, opposite(mesh_, h)});
    }
  }

  /// Expands a reflex corner over the angle from one of its walls to the extension of the other.
  void look_along_tangents(Root root) {
    const bool leftwards = root.leaves_leftwards;
    const Corner& corner = corner_at(root.vertex);
    const Ray limit{mesh_.target(leftwards ? corner.last_wall : corner.first_wall), root.vertex};
    const Sign too_far = leftwards ? Sign::positive : Sign::negative;
    Halfedge h = leftwards ? corner.first_wall : corner.last_wall;
    see(root, mesh_.target(h));
    while (mesh_.face(leftwards ? h : mesh_.twin(h))) {
      const Halfedge following = leftwards ? rotate_left(mesh_, h) : rotate_right(mesh_, h);
      const Sign sign = turn_of(limit.from, limit.through, mesh_.target(following));
      if (sign != too_far) see(root, mesh_.target(following));
      const Ray near{root.vertex, mesh_.target(h)};
      const Ray far = sign == too_far ? limit : Ray{root.vertex, mesh_.target(following)};
      if (leftwards) look_over(mesh_.next(h), root, near, far);
      if (!leftwards) look_over(mesh_.next(following), root, far, near);
      if (sign != -too_far) return;
      h = following;
    }
  }

  /// Projects an interval across its triangle, onto the two far sides.
  void project(const Interval& interval) {
    const auto& [root, edge, right, left, depth] = interval;
    const Vertex apex = opposite(mesh_, edge);
    const Sign of_right = turn_of(right.from, right.through, apex);
    const Sign of_left = turn_of(left.from, left.through, apex);
    if (of_right != Sign::negative && of_left != Sign::positive) see(root, apex);
    const bool goes_right = of_right == Sign::positive;
    const bool goes_left = of_left == Sign::negative;
    const Ray through_apex{root.vertex, apex};
    if (goes_right && goes_left) frontier_.count_split(root);
    if (goes_right) look_over(mesh_.next(edge), root, right, goes_left ? through_apex : left, depth + 1);
    if (goes_left) look_over(mesh_.prev(edge), root, goes_right ? through_apex : right, left, depth + 1);
  }

  const Mesh& mesh_;
  const NavmeshSites& sites_;
  const K& kernel_;
  Vertex start_, goal_;
  Frontier frontier_;
  std::vector<Corner> corners_;
};

}  // namespace edgecase::detail::navigation
