#pragma once

#include <array>
#include <span>
#include <utility>
#include <vector>

#include "edgecase/algorithms/cut_result.hpp"
#include "edgecase/algorithms/detail/planar/constrained_triangulation.hpp"
#include "edgecase/predicates/implicit.hpp"

namespace edgecase::detail {

/// A point of a section: the ends of the edge that crosses there, the lower first, or one vertex twice.
using SectionPoint = std::array<Vertex, 2>;

/// Throws std::invalid_argument unless it is finite and has a normal.
void require_plane(const Plane& plane);

/// The axis that is nearest to a normal.
std::size_t steepest_axis(const Point3& normal);

/// The doubles of a section's points. Throws Contradiction for an edge that cannot cross the plane.
std::vector<Point3> rounded_section(std::span<const SectionPoint> section, std::span<const Point3> positions,
                                    const Plane& plane, Construction construction);

/// The points of a section, as seen from above its plane along the axis nearest to its normal.
template <PolynomialKernel K>
class SectionSites final : public Sites {
 public:
  SectionSites(std::span<const SectionPoint> section, std::span<const Point3> positions, const Plane& plane,
               const K& kernel, Construction construction)
      : kernel_(kernel),
        axis_(steepest_axis(plane.normal)),
        is_mirrored_(plane.normal[axis_] < 0),
        axes_{(axis_ + (is_mirrored_ ? 2 : 1)) % 3, (axis_ + (is_mirrored_ ? 1 : 2)) % 3},
        rounded_(rounded_section(section, positions, plane, construction)) {
    for (const auto& [below, above] : section) {
      crossings_.push_back({positions[below.index()], positions[above.index()], plane});
      is_plain_.push_back(below == above || construction != Construction::implicit);
    }
  }

  std::span<const Point3> positions() const { return rounded_; }

  Index size() const override { return static_cast<Index>(rounded_.size()); }

  Sign compare(Index a, Index b) const override {
    for (const std::size_t axis : axes_) {
      // Rounding to nearest keeps the order of the coordinates that it does not make equal.
      if (rounded_[a][axis] != rounded_[b][axis])
        return compare_along(kernel_, axis, rounded_[a], rounded_[b]);
      if (const Sign order = compare_tied(axis, a, b); order != Sign::zero) return order;
    }
    return Sign::zero;
  }

  Sign orient(Index a, Index b, Index c) const override {
    // With the crossings first, one polynomial serves each number of them.
    for (int turns = 0; turns < 2 && (is_plain_[a] || !is_plain_[c]); ++turns)
      a = std::exchange(b, std::exchange(c, a));
    const auto turn = [&](const auto&... points) {
      const Sign sign = orient2d_along(kernel_, axis_, points...);
      return is_mirrored_ ? -sign : sign;
    };
    if (is_plain_[a]) return kernel_.orient2d(in_plane(a), in_plane(b), in_plane(c));
    if (is_plain_[b]) return turn(crossings_[a], rounded_[b], rounded_[c]);
    if (is_plain_[c]) return turn(crossings_[a], crossings_[b], rounded_[c]);
    return turn(crossings_[a], crossings_[b], crossings_[c]);
  }

  /// On the doubles: fat triangles are the ones that survive rounding.
  Sign incircle(Index a, Index b, Index c, Index d) const override {
    return kernel_.incircle(in_plane(a), in_plane(b), in_plane(c), in_plane(d));
  }

 private:
  Point2 in_plane(Index site) const { return {rounded_[site][axes_[0]], rounded_[site][axes_[1]]}; }

  Sign compare_tied(std::size_t axis, Index a, Index b) const {
    if (is_plain_[a]) return is_plain_[b] ? Sign::zero : -compare_tied(axis, b, a);
    return is_plain_[b] ? compare_along(kernel_, axis, crossings_[a], rounded_[b])
                        : compare_along(kernel_, axis, crossings_[a], crossings_[b]);
  }

  const K& kernel_;
  std::size_t axis_;
  bool is_mirrored_;
  /// The sites' x and y.
  std::array<std::size_t, 2> axes_;
  std::vector<Point3> rounded_;
  std::vector<PlaneCrossing> crossings_;
  /// Whether a site is taken to be at its doubles.
  std::vector<bool> is_plain_;
};

}  // namespace edgecase::detail
