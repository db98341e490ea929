#pragma once

// The constrained triangulator to use. It works on plain indices, and knows its points only through
// predicates, so they may be implicit. ConstrainedDelaunay and navigation::Imprint exist besides only because
// they edit a backend, which is what their workloads time.

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "edgecase/algorithms/failure.hpp"
#include "edgecase/algorithms/results.hpp"
#include "edgecase/predicates/kernel.hpp"

namespace edgecase::detail {

/// Points in the plane, numbered from 0 and known only by these predicates. Several may coincide. Asking the
/// same question twice must give the same answer.
class Sites {
 public:
  virtual ~Sites() = default;

  virtual Index size() const = 0;
  /// Negative when a comes first by x, and then by y.
  virtual Sign compare(Index a, Index b) const = 0;
  /// Positive when a, b, c turn counter-clockwise.
  virtual Sign orient(Index a, Index b, Index c) const = 0;
  /// Positive when d lies inside the circle through the counter-clockwise a, b, c. It only steers flips, so
  /// it may be an estimate.
  virtual Sign incircle(Index a, Index b, Index c, Index d) const = 0;
};

/// Plain points under a kernel. Both must outlive it.
template <Kernel K>
class PointSites final : public Sites {
 public:
  PointSites(std::span<const Point2> points, const K& kernel) : points_(points), kernel_(kernel) {}

  Index size() const override { return static_cast<Index>(points_.size()); }
  Sign compare(Index a, Index b) const override {
    return points_[a] < points_[b] ? Sign::negative : static_cast<Sign>(points_[a] != points_[b]);
  }
  Sign orient(Index a, Index b, Index c) const override {
    return kernel_.orient2d(points_[a], points_[b], points_[c]);
  }
  Sign incircle(Index a, Index b, Index c, Index d) const override {
    return kernel_.incircle(points_[a], points_[b], points_[c], points_[d]);
  }

 private:
  std::span<const Point2> points_;
  const K& kernel_;
};

/// A segment between two sites that no triangle may cross. Constraints may overlap, have no length, and pass
/// through sites.
struct Constraint {
  Index from = 0, to = 0;
  /// The winding number on its left, minus that on its right. Constraints whose weight is not zero must form
  /// closed chains.
  int weight = 1;
};

/// Two constraints cross where there is no site. An inexact kernel may be wrong about that.
class ConstraintsCross : public std::runtime_error {
 public:
  ConstraintsCross(Index one, Index other)
      : std::runtime_error("constraints " + std::to_string(one) + " and " + std::to_string(other) + " cross"),
        first(one),
        second(other) {}

  Index first, second;
};

/// What the triangles cover: the points whose winding number is not zero, or the convex hull of the sites.
enum class Cover : std::uint8_t { wound, hull };

struct ConstrainedOptions {
  Cover cover = Cover::wound;
  /// The budget of flips towards the constrained Delaunay triangulation, for each site. Under an exact
  /// kernel, a budget equal to the number of sites always reaches it.
  std::size_t flips_per_site = 0;
};

/// Triangles whose corners are sites. Every site inside the cover or on its border is a corner. Where sites
/// coincide, the first stands for all.
struct ConstrainedTriangulation {
  /// Counter-clockwise, and none flat. Side 3t + i runs from corner i of triangle t to the next corner.
  std::vector<std::array<Index, 3>> triangles;
  /// For each triangle.
  std::vector<int> windings;
  /// For each side, the one that runs the other way, or `no_point` on the border of the cover.
  std::vector<Index> twins;
  /// For each side, whether it lies on a constraint.
  std::vector<bool> constrained;
  /// For each site, the first that coincides with it.
  std::vector<Index> representatives;
  /// For each constraint, the sites on it in order, both ends included; one site if it has no length.
  IndexLists chains;
};

/// Sweeps the sites in O(n log n), where n counts the sites and the links of the chains, and then flips.
/// Throws ConstraintsCross, std::out_of_range for an end that is no site, and Contradiction under an inexact
/// kernel only.
ConstrainedTriangulation triangulate_sites(const Sites& sites, std::span<const Constraint> constraints,
                                           const ConstrainedOptions& options = {});

}  // namespace edgecase::detail
