#pragma once

#include <optional>

#include "edgecase/checks/violation.hpp"

namespace edgecase {

/// What a program says of two convex shapes.
struct ContactClaim {
  /// Whether they share a point.
  bool overlap = false;
  /// The shortest move of the second after which they only touch; 0 if they are apart.
  double depth = 0;
  /// The gap between them.
  std::optional<double> distance = {};
  /// The direction of that move, or the one in which the gap grows fastest. It may be left out where the
  /// depth is 0.
  std::optional<Point3> direction = {};
};

/// Checks the claim against the exact Minkowski difference of the hulls of two point sets, neither empty. If
/// both have dimension 2, moves stay in the plane.
///
/// It takes time n log n for the hulls, and then in proportion to the faces of their difference, each times
/// the degree of a vertex. That is usually the sum of the hulls' sizes, and at worst their product.
Violations check_penetration(const Geometry& first, const Geometry& second, const ContactClaim& claim);

}  // namespace edgecase
