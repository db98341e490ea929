#pragma once

#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "edgecase/algorithms/subdivision_options.hpp"
#include "edgecase/topology/detail/large_vector.hpp"
#include "edgecase/topology/handles.hpp"

namespace edgecase::detail::subdivision {

/// An edge that leaves the vertex being moved.
struct Spoke {
  Vertex end;
  /// Under Catmull-Clark, the new vertex in the face on its left.
  Vertex centre;
  double sharpness;
};

/// weighted_average as a running sum, with no list of points. It gives the same bits unless it overflows.
class StencilSum {
 public:
  explicit StencilSum(const Point3& centre) : centre_(centre) {}

  StencilSum& add(const Point3& other) {
    for (std::size_t axis = 0; axis < 3; ++axis) sum_[axis] += other[axis] - centre_[axis];
    return *this;
  }
  /// False if it may have overflowed.
  bool write(Point3& result, double weight) const {
    const double x = centre_[0] + weight * sum_[0];
    const double y = centre_[1] + weight * sum_[1];
    const double z = centre_[2] + weight * sum_[2];
    result = {x, y, z};
    return std::isfinite(x + y + z);
  }

 private:
  Point3 centre_;
  Point3 sum_{};
};

/// The creases of the next level. `middles` has each crease's new vertex, or null if its edge stays whole.
std::vector<Crease> halved_creases(std::span<const Crease> creases, std::span<const Vertex> middles);

/// The arithmetic of one level. It reads the old vertices where they were, and writes the points of the new
/// ones, which must have room.
class Rules {
 public:
  /// The points must outlive this.
  Rules(std::vector<Point3>& points, Scheme scheme);

  void place_centre(Vertex centre, std::span<const Vertex> corners);
  /// `left` and `right` are the faces' centres under Catmull-Clark, and their far corners under Loop. They
  /// are not read from a sharpness of 1 up.
  void place_middle(Vertex middle, Vertex from, Vertex to, Vertex left, Vertex right, double sharpness);
  /// The ring may start anywhere, and is rotated so that the sum does not depend on where.
  void move(Vertex v, std::span<Spoke> ring);

  const Point3& old(Vertex v) const { return old_[v.index()]; }
  Point3& refined(Vertex v) const { return (*points_)[v.index()]; }
  /// The weight of each neighbour in the smooth rule. The last is cached, since most vertices share a
  /// valence.
  double smooth_weight(std::size_t valence) {
    if (valence != last_valence_) update_weight(valence);
    return last_weight_;
  }

 private:
  const Point3& at(Vertex v) const { return v.index() < old_.size() ? old(v) : refined(v); }
  /// The new position of v, if only spokes sharper than `floor` count as creases.
  Point3 moved(Vertex v, std::span<const Spoke> ring, double floor);
  void update_weight(std::size_t valence);

  std::vector<Point3>* points_;
  UnwrittenVector<Point3> old_;
  Scheme scheme_;
  std::vector<Point3> gathered_;
  std::size_t last_valence_ = 0;
  double last_weight_ = 0;
};

}  // namespace edgecase::detail::subdivision
