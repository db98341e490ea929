#include "edgecase/checks/hull/reference_hull.hpp"

#include <algorithm>
#include <utility>

#include "edgecase/checks/faces/incidence.hpp"
#include "edgecase/checks/search/sites.hpp"

namespace edgecase::detail::checks {
namespace {

/// An incremental hull with a history graph: it keeps the faces that later points bury, and across the
/// horizon a buried face links to its replacement. A point outside the hull therefore reaches a live face
/// from the first tetrahedron, through faces that it sees.
class History {
 public:
  /// d lies under the face a, b, c.
  History(Points points, Index a, Index b, Index c, Index d)
      : points_(points),
        faces_{
            {{a, b, c}, {1, 2, 3}}, {{b, a, d}, {0, 3, 2}}, {{c, b, d}, {0, 1, 3}}, {{a, c, d}, {0, 2, 1}}},
        new_face_from_(points.size()) {}

  void insert(Index point) {
    const Index seen = find_live_face(point);
    if (seen == no_index) return;
    bury_from(seen, point);
    const auto first_new = static_cast<Index>(faces_.size());
    for (const Index buried : pending_) {
      for (std::size_t edge = 0; edge < 3; ++edge) {
        if (faces_[faces_[buried].across[edge]].live) raise_face(buried, edge, point);
      }
    }
    for (Index face = first_new; face < faces_.size(); ++face) {
      const Index next = new_face_from_[faces_[face].corners[1]];
      faces_[face].across[1] = next;
      faces_[next].across[2] = face;
    }
  }

  IndexLists live_faces() const {
    IndexLists lists;
    for (const Face& face : faces_)
      if (face.live) lists.add(face.corners);
    return lists;
  }

 private:
  struct Face {
    std::array<Index, 3> corners;
    /// The face beyond the edge that starts at each corner.
    std::array<Index, 3> across;
    Index last_asked = no_index;
    bool live = true;
  };

  bool sees(Index point, const Face& face) const {
    const auto [a, b, c] = face.corners;
    return side(points_[a], points_[b], points_[c], points_[point]) > 0;
  }

  Index find_live_face(Index point) {
    for (pending_ = {0, 1, 2, 3}; !pending_.empty();) {
      const Index index = pending_.back();
      pending_.pop_back();
      Face& face = faces_[index];
      if (std::exchange(face.last_asked, point) == point || !sees(point, face)) continue;
      if (face.live) return index;
      // The youngest face goes on top, since it is the nearest to the live ones.
      pending_.insert(pending_.end(), face.across.begin(), face.across.end());
      std::iter_swap(std::max_element(pending_.end() - 3, pending_.end()), pending_.end() - 1);
    }
    return no_index;
  }

  /// Buries the faces that the point sees, and leaves them in pending_.
  void bury_from(Index seen, Index point) {
    faces_[seen].live = false;
    pending_ = {seen};
    for (std::size_t i = 0; i < pending_.size(); ++i) {
      for (const Index neighbour : faces_[pending_[i]].across) {
        if (!faces_[neighbour].live || !sees(point, faces_[neighbour])) continue;
        faces_[neighbour].live = false;
        pending_.push_back(neighbour);
      }
    }
  }

  void raise_face(Index buried, std::size_t edge, Index apex) {
    const auto raised = static_cast<Index>(faces_.size());
    const Index from = faces_[buried].corners[edge], to = faces_[buried].corners[(edge + 1) % 3];
    const Index kept = std::exchange(faces_[buried].across[edge], raised);
    *std::ranges::find(faces_[kept].across, buried) = raised;
    faces_.push_back({{from, to, apex}, {kept, no_index, no_index}});
    new_face_from_[from] = raised;
  }

  Points points_;
  std::vector<Face> faces_;
  std::vector<Index> new_face_from_;
  std::vector<Index> pending_;
};

void sort_spatially(std::span<IndexedPoint> sites) {
  if (sites.size() <= 32) return;
  split_at_median(sites);
  sort_spatially(sites.first(sites.size() / 2));
  sort_spatially(sites.subspan(sites.size() / 2));
}

/// A biased randomised insertion order (BRIO). Random rounds of doubling size keep the expected time of a
/// random order, and sorting each round spatially keeps the work in cache.
std::vector<IndexedPoint> insertion_order(Points points, std::span<const Index> vertices) {
  std::vector<IndexedPoint> order = sites_of(points, vertices);
  scramble(order);
  for (std::span rest(order); rest.size() > 256; rest = rest.first(rest.size() / 2)) {
    sort_spatially(rest.subspan(rest.size() / 2));
  }
  return order;
}

History first_tetrahedron(Points points) {
  const auto first = [&](const auto& accepts) {
    return static_cast<Index>(std::ranges::find_if(points, accepts) - points.begin());
  };
  const Index b = first([&](const Point3& p) { return p != points[0]; });
  const Index c = first([&](const Point3& p) { return turn(points[0], points[b], p) != 0; });
  const auto height = [&](const Point3& p) { return side(points[0], points[b], points[c], p); };
  const Index d = first([&](const Point3& p) { return height(p) != 0; });
  return height(points[d]) < 0 ? History(points, 0, b, c, d) : History(points, 0, c, b, d);
}

}  // namespace

IndexLists reference_hull(Points points, std::span<const Index> vertices) {
  const std::vector<IndexedPoint> order = insertion_order(points, vertices);
  std::vector<Point3> ordered(order.size());
  std::ranges::transform(order, ordered.begin(), &IndexedPoint::at);
  History history = first_tetrahedron(ordered);
  for (Index point = 0; point < ordered.size(); ++point) history.insert(point);
  IndexLists triangles = history.live_faces();
  for (Index& corner : triangles.indices()) corner = order[corner].index;
  return triangles;
}

}  // namespace edgecase::detail::checks
