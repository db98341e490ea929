#include "edgecase/checks/triangulate/triangulate.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>

#include "edgecase/checks/faces/chain.hpp"
#include "edgecase/checks/faces/incidence.hpp"
#include "edgecase/checks/search/box_tree.hpp"
#include "edgecase/checks/search/point_lookup.hpp"

namespace edgecase {
namespace detail::checks::triangulation {
namespace {

/// Whether a box has a point on the line from a to b, or to its left.
bool reaches_left_of(const Point3& a, const Point3& b, const Box& box) {
  return turn_xy(a, b, {b[1] > a[1] ? box.low[0] : box.high[0], b[0] > a[0] ? box.high[1] : box.low[1], 0}) >=
         0;
}

/// When all triangles run counter-clockwise, the number of them over a point is the winding number of their
/// border. So they tile the region if their border is that of the region, as a sum of directed segments.
class RegionCheck {
 public:
  RegionCheck(Points points, const Geometry& input, IndexLists faces, Findings& findings)
      : points_(points), faces_(std::move(faces)), is_corner_(points.size()), findings_(findings) {
    const std::vector<Index> first = PointLookup(points).representatives();
    for (Index& corner : faces_.indices()) corner = first[corner];
    std::vector<Index> ring;
    for (const auto& [rings, gain] : {std::pair(&input.faces, 1), std::pair(&input.holes, -1)}) {
      for (const auto given : *rings) {
        ring.clear();
        for (const Index corner : given) ring.push_back(first[corner]);
        if (!ring.empty()) add_ring(ring, gain * area_sign(points, ring));
      }
    }
  }

  void run(Circles circles) {
    if (!check_faces()) return;
    const Pairing pairing = pair_halfedges(points_.size(), faces_, findings_);
    check_border();
    check_unused();
    if (findings_.offenders() > 0) return;
    check_sides(pairing.twins);
    for (const auto& [a, b] : pairing.border) {
      if (is_on_a_side(a, b)) continue;
      findings_.count("conforming").edge(a, b, "lies inside the region, and in one face only");
    }
    if (circles == Circles::empty) check_circles(pairing.twins);
  }

 private:
  void add_ring(std::span<const Index> ring, int sense) {
    difference_.add_loop(ring, -sense);
    for (std::size_t i = 0, j = ring.size() - 1; i < ring.size(); j = i++) {
      is_corner_[ring[i]] = true;
      if (ring[i] != ring[j]) sides_.push_back(edge_key(ring[i], ring[j]));
    }
  }

  BoxTree tree_of(const std::vector<bool>& chosen) const {
    std::vector<BoxTree::Item> items;
    for (Index point = 0; point < chosen.size(); ++point) {
      if (chosen[point]) items.push_back({Box(points_[point]), point});
    }
    return BoxTree(std::move(items));
  }

  /// The corners of rings on a segment, from the one end to the other.
  std::vector<Index> corners_on(Index from, Index to) {
    if (!corners_) corners_ = tree_of(is_corner_);
    const Point3 &a = points_[from], &b = points_[to];
    std::vector<Index> found = corners_->all([&](const Box& box) { return meets_segment(box, a, b); });
    sort_indices(found, [&](Index p, Index q) { return points_[p] < points_[q]; });
    if (b < a) std::ranges::reverse(found);
    return found;
  }

  /// Returns false when no further check is possible.
  bool check_faces() {
    bool sound = true;
    for (std::size_t face = 0; face < faces_.size(); ++face) {
      const auto t = faces_[face];

      const std::size_t before = findings_.offenders();
      if (t.size() != 3) {
        findings_.count("face-size").face(face, t, "is not a triangle");
      } else if (!std::ranges::all_of(t, [&](Index corner) { return is_corner_[corner]; })) {
        findings_.count("from-rings").face(face, t, "has a corner that no ring has");
      } else if (t[0] == t[1] || t[1] == t[2] || t[2] == t[0]) {
        findings_.count("no-flat-face").face(face, t, "has two corners in one place");
      }
      if (findings_.offenders() > before) {
        sound = false;
      } else if (const int sense = turn_xy(points_[t[0]], points_[t[1]], points_[t[2]]); sense == 0) {
        findings_.count("no-flat-face").face(face, t, "is flat");
      } else if (sense < 0) {
        findings_.measure("face-orientation", width(points_[t[0]], points_[t[1]], points_[t[2]]))
            .face(face, t, "runs clockwise");
      }
    }
    return sound;
  }

  void check_border() {
    for (const auto face : std::as_const(faces_)) difference_.add_loop(face, 1);
    Chain by_links;
    for (const Chain::Term& term : std::move(difference_).rest()) {
      const std::vector<Index> path = corners_on(term.ends[0], term.ends[1]);
      for (std::size_t i = 1; i < path.size(); ++i) by_links.add(path[i - 1], path[i], term.times);
    }
    for (const Chain::Term& term : std::move(by_links).rest()) {
      findings_.count("covers-region")
          .format(
              "the triangles leave a gap, or cover too much, beside the segment from point {} to point {}",
              term.ends[0], term.ends[1])
          .points(term.ends);
    }
  }

  void check_unused() {
    std::vector<bool> is_unused = is_corner_;
    for (const Index corner : faces_.indices()) is_unused[corner] = false;
    const BoxTree unused = tree_of(is_unused);
    for (std::size_t face = 0; face < faces_.size(); ++face) {
      const auto t = faces_[face];
      const Point3 &a = points_[t[0]], &b = points_[t[1]], &c = points_[t[2]];
      const Box reach(std::array{a, b, c});
      const auto is_covered = [&](const Box& box) {
        return boxes_meet(box, reach) && reaches_left_of(a, b, box) && reaches_left_of(b, c, box) &&
               reaches_left_of(c, a, box);
      };
      unused.any(is_covered, [&](Index point) {
        findings_.count("uses-every-vertex")
            .format("point {} is no vertex, and lies on face {} {}", point, face, Listed{t})
            .points({point, t[0], t[1], t[2]});
        return true;
      });
    }
  }

  /// Checks the rings' sides that are not one edge. Such a side is cut into links at the corners on it, which
  /// are added to `sides_`. A link that is no edge must lie outside the triangles.
  void check_sides(std::span<const Index> twins) {
    std::vector<EdgeKey> edges, missing;
    for_each_halfedge(faces_, [&](Index, Index from, Index to) { edges.push_back(edge_key(from, to)); });
    sort_unique(edges);
    sort_unique(sides_);
    for (const EdgeKey& side : std::vector(sides_)) {
      if (std::ranges::binary_search(edges, side)) continue;
      const std::vector<Index> path = corners_on(side[0], side[1]);
      for (std::size_t i = 1; i < path.size(); ++i) {
        sides_.push_back(edge_key(path[i - 1], path[i]));
        if (!std::ranges::binary_search(edges, sides_.back())) missing.push_back(sides_.back());
      }
    }
    sort_unique(sides_);
    sort_unique(missing);
    if (missing.empty()) return;
    for_each_halfedge(faces_, [&](Index halfedge, Index from, Index to) {
      check_none_enters(halfedge / 3, missing, {from, to, faces_.indices()[opposite_corner(halfedge)]});
      if (twins[halfedge] != no_index) return;
      // Where polygons share a side, the triangles of one need not stop at the corners of the other.
      for (const Index corner : corners_on(from, to)) {
        if (corner != from && corner != to) check_none_enters(halfedge / 3, missing, {corner, to, from});
      }
    });
  }

  /// Reports a link that enters a face through an angle. The angle is at its first point, and runs
  /// counter-clockwise from the second to the third.
  void check_none_enters(std::size_t face, std::span<const EdgeKey> links,
                         const std::array<Index, 3>& angle) {
    const Point3& apex = points_[angle[0]];
    for (const EdgeKey& link :
         std::ranges::equal_range(links, angle[0], {}, [](const EdgeKey& l) { return l[0]; })) {
      const Point3& far = points_[link[1]];
      if (turn_xy(apex, points_[angle[1]], far) <= 0 || turn_xy(apex, far, points_[angle[2]]) <= 0) continue;
      findings_.count("keeps-sides")
          .face(face, faces_[face], "crosses the side")
          .format(" from point {} to point {}", link[0], link[1]);
    }
  }

  bool is_on_a_side(Index a, Index b) {
    const auto is_side = [&](Index p, Index q) { return std::ranges::binary_search(sides_, edge_key(p, q)); };
    if (is_side(a, b)) return true;
    const std::vector<Index> path = corners_on(a, b);
    return std::ranges::adjacent_find(path, std::not_fn(is_side)) == path.end();
  }

  /// A triangulation is constrained Delaunay if each edge that is not on a side is locally Delaunay.
  void check_circles(std::span<const Index> twins) {
    const auto corners = faces_.indices();
    for (Index halfedge = 0; halfedge < corners.size(); ++halfedge) {
      const Index twin = twins[halfedge];
      if (twin >= halfedge) continue;
      const Index a = corners[halfedge], b = corners[twin];
      const Index c = corners[opposite_corner(halfedge)], far = corners[opposite_corner(twin)];
      if (!in_circle(points_[a], points_[b], points_[c], points_[far]) || is_on_a_side(a, b)) continue;
      findings_
          .measure_by_radius("empty-circle",
                             depth_in_circle(points_[a], points_[b], points_[c], points_[far]))
          .format("point {} lies inside the circle of face {} {}", far, halfedge / 3,
                  Listed{faces_[halfedge / 3]})
          .points({far, a, b, c});
    }
  }

  Points points_;
  /// The output's faces, with each corner renumbered to the first of its equal points.
  IndexLists faces_;
  std::vector<bool> is_corner_;
  std::vector<EdgeKey> sides_;
  /// The border of the triangles, less that of the region.
  Chain difference_;
  /// Built when it is first needed.
  std::optional<BoxTree> corners_;
  Findings& findings_;
};

}  // namespace
}  // namespace detail::checks::triangulation

Violations check_triangulate(const Geometry& input, const Subcomplex& output, Circles circles) {
  using namespace detail::checks;
  const std::vector<Point3> points = project_xy(input.points);
  Findings findings(points);
  if (check_finite(points, findings) && check_range(points.size(), output.faces, findings)) {
    triangulation::RegionCheck(points, input, output.faces, findings).run(circles);
  }
  return findings.violations();
}

}  // namespace edgecase
