#include "edgecase/checks/penetration/minkowski_sum.hpp"

#include <algorithm>
#include <optional>

#include "edgecase/checks/faces/incidence.hpp"

namespace edgecase::detail::checks::contacts {
namespace {

/// The point sum / weight, inside the hull of some corners.
struct ConvexCombination {
  std::vector<Vector> corners;
  Vector sum;
  Exact weight = 0;

  Fraction squared_length() const { return {dot(sum, sum), weight * weight}; }
};

/// The barycentric weights of the origin's projection on the span of one to four points.
std::vector<Exact> weights_of_origin(const std::vector<Vector>& w) {
  if (w.size() == 1) return {1};
  if (w.size() == 2) return {dot(w[1], w[1] - w[0]), dot(w[0], w[0] - w[1])};
  const Vector across_0 = cross(w[1], w[2]), across_1 = cross(w[2], w[0]), across_2 = cross(w[0], w[1]);
  if (w.size() == 4)
    return {dot(w[3], across_0), dot(w[3], across_1), dot(w[3], across_2), -dot(w[0], across_0)};
  const Vector normal = across_0 + across_1 + across_2;
  return {dot(normal, across_0), dot(normal, across_1), dot(normal, across_2)};
}

/// The point nearest to the origin in the hull of up to four points, by trying every subset of them.
ConvexCombination nearest_combination(const std::vector<Vector>& points) {
  std::optional<ConvexCombination> nearest;
  for (unsigned subset = 1; subset < 1U << points.size(); ++subset) {
    ConvexCombination combination;
    for (std::size_t i = 0; i < points.size(); ++i) {
      if ((subset >> i & 1U) != 0) combination.corners.push_back(points[i]);
    }
    const std::vector<Exact> weights = weights_of_origin(combination.corners);
    const int sign = sign_of(weights[0]);
    if (!std::ranges::all_of(weights, [&](const Exact& weight) { return sign_of(weight) * sign > 0; }))
      continue;
    for (std::size_t i = 0; i < weights.size(); ++i) {
      const Exact weight = sign > 0 ? weights[i] : -weights[i];
      combination.sum = combination.sum + combination.corners[i] * weight;
      combination.weight += weight;
    }
    if (!nearest || combination.squared_length() < nearest->squared_length()) nearest = combination;
  }
  return *nearest;
}

/// Overlays two Gauss maps. A facet of the sum has the normal of a face of either body, or one at which two
/// arcs cross.
class FacetWalk {
 public:
  explicit FacetWalk(bool in_plane) : in_plane_(in_plane) {}

  /// Follows each arc of `leader`, and keeps track of the vertex of `follower` that is furthest.
  void walk(const ConvexBody& leader, const ConvexBody& follower) {
    if (leader.arcs.empty()) return;
    std::vector<Index> furthest(leader.normals.size(), no_index);
    furthest[0] = follower.furthest(leader.normals[0]);
    note(leader.normals[0], leader.vertices[leader.arcs[0].vertex] + follower.vertices[furthest[0]]);
    for (const auto& [from, to, vertex] : leader.arcs) {
      if (furthest[from] == furthest[to]) continue;
      const Vector& own = leader.vertices[vertex];
      const Index last = follow(leader.normals[from], leader.normals[to], own, follower, furthest[from]);
      if (furthest[to] != no_index) continue;
      furthest[to] = last;
      note(leader.normals[to], own + follower.vertices[last]);
    }
  }

  /// 0 if there is no facet, as in the sum of two points.
  Length least_offset() const { return least_.value_or(0); }

 private:
  /// As the direction turns, the furthest vertex moves to the neighbour that first draws level with it. Each
  /// move gains height along `to`, so the walk ends.
  Index follow(const Vector& from, const Vector& to, const Vector& own, const ConvexBody& follower,
               Index at) {
    for (;;) {
      Index next = no_index;
      Fraction earliest;
      for (const Index neighbour : follower.neighbours[at]) {
        const Vector edge = follower.vertices[neighbour] - follower.vertices[at];
        const Exact gain = dot(to, edge);
        if (sign_of(gain) <= 0) continue;
        const Fraction level{-dot(from, edge), gain};
        if (next != no_index && !(level < earliest)) continue;
        earliest = level;
        next = neighbour;
      }
      if (next == no_index) return at;
      note(from * earliest.denominator + to * earliest.numerator, own + follower.vertices[at]);
      at = next;
    }
  }

  void note(const Vector& normal, const Vector& furthest) {
    if (in_plane_ && !normal.z.is_zero()) return;
    const Length offset = approximately(dot(normal, furthest)) / length_of(normal);
    least_ = std::min(least_.value_or(offset), offset);
  }

  bool in_plane_;
  std::optional<Length> least_;
};

Vector furthest_in_sum(const ConvexBody& a, const ConvexBody& b, const Vector& direction) {
  return a.vertices[a.furthest(direction)] + b.vertices[b.furthest(direction)];
}

}  // namespace

Exact reach_of_sum(const ConvexBody& a, const ConvexBody& b, const Vector& direction) {
  return dot(direction, furthest_in_sum(a, b, direction));
}

// The GJK algorithm, in exact arithmetic. Its result is certified: the nearest point is a convex combination
// of points of the sum, and no point of the sum lies on the origin's side of it.
Length distance_to_sum(const ConvexBody& a, const ConvexBody& b) {
  ConvexCombination nearest = nearest_combination({a.vertices[0] + b.vertices[0]});
  while (!nearest.sum.is_zero()) {
    const Vector next = furthest_in_sum(a, b, -nearest.sum);
    if (dot(nearest.sum, next * nearest.weight - nearest.sum) >= 0) break;
    nearest.corners.push_back(next);
    nearest = nearest_combination(nearest.corners);
  }
  return length_of(nearest.sum) / approximately(nearest.weight);
}

Length depth_in_sum(const ConvexBody& a, const ConvexBody& b, bool in_plane) {
  FacetWalk facets(in_plane);
  facets.walk(a, b);
  facets.walk(b, a);
  return facets.least_offset();
}

}  // namespace edgecase::detail::checks::contacts
