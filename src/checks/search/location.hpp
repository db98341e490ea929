#pragma once

#include <optional>
#include <vector>

#include "edgecase/checks/search/sites.hpp"

// Point location in plan: only x and y count.

namespace edgecase::detail::checks {

/// The convex hull of points that are not collinear in plan.
class Outline {
 public:
  explicit Outline(std::vector<Point3> points);

  /// Nothing for a point inside or on it. For any other, a lower bound on its distance.
  std::optional<Length> clearance(const Point3& point) const;

  /// Counter-clockwise.
  std::vector<Point3> corners() const;

 private:
  /// Both run from left to right.
  std::vector<Point3> lower_, upper_;
};

/// For each site, a triangle that holds it, or no_index. Only the triangles of the given sense count, and
/// they must meet edge to edge without overlap. The sites must be sorted.
///
/// It is a sweep, since a walk takes more than linear time among long thin triangles.
std::vector<Index> locate(const Geometry& triangles, int sense, std::span<const IndexedPoint> sites);

}  // namespace edgecase::detail::checks
