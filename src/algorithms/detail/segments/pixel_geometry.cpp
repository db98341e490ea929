#include "edgecase/algorithms/detail/segments/pixel_geometry.hpp"

#include <algorithm>
#include <cmath>

#include "edgecase/algorithms/failure.hpp"
#include "edgecase/predicates/detail/dyadic.hpp"

namespace edgecase::detail::segments {
namespace {

using ExactPoint = std::array<Dyadic, 2>;

ExactPoint exactly(const PlacedPoint& point, double spacing) {
  const Dyadic unit(spacing);
  return {Dyadic(point.pixel[0]) * unit + Dyadic(point.phase[0]),
          Dyadic(point.pixel[1]) * unit + Dyadic(point.phase[1])};
}

Dyadic exact_area(const ExactPoint& a, const ExactPoint& b, const ExactPoint& p) {
  return (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);
}

/// Twice the signed area of a segment and a point, in pixels.
struct Area {
  double value, error;

  /// A coordinate is below 2^30, so a difference is off by less than 2^-21. The roundings of the products add
  /// no more than that does.
  Area(const PlacedSegment& segment, const Point2& p) {
    const Point2 &a = segment[0].near, &b = segment[1].near;
    const double dx = b[0] - a[0], dy = b[1] - a[1], px = p[0] - a[0], py = p[1] - a[1];
    value = dx * py - dy * px;
    error = 0x1p-20 * (std::abs(dx) + std::abs(dy) + std::abs(px) + std::abs(py) + 1);
  }
};

Point2 exact_pixel_of_crossing(const PlacedSegment& s, const PlacedSegment& t, double spacing) {
  const ExactPoint a = exactly(s[0], spacing), b = exactly(s[1], spacing);
  const ExactPoint c = exactly(t[0], spacing), d = exactly(t[1], spacing);
  const Dyadic from_a = exact_area(c, d, a), from_b = exact_area(c, d, b);
  if (from_a.sign() * from_b.sign() != Sign::negative)
    throw Contradiction("two segments that do not cross seem to");
  const Dyadic divisor = (from_a - from_b) * Dyadic(spacing);
  Point2 pixel;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const Dyadic dividend = from_a * b[axis] - from_b * a[axis];
    // Borders are doubles and rounding is monotonic, so this can only be one too high.
    pixel[axis] = std::floor(dividend.rounded_quotient(divisor) + 0.5);
    if ((dividend - Dyadic(pixel[axis] - 0.5) * divisor).sign() == -divisor.sign()) pixel[axis] -= 1;
  }
  return pixel;
}

}  // namespace

PlacedPoint place(Point2& point, const SnapGrid& grid) {
  const double spacing = grid.spacing();
  const auto phase_of = [&](double coordinate) {
    const double rest = std::remainder(coordinate, spacing);
    return 2 * rest == spacing ? -rest : rest;
  };
  PlacedPoint placed;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    placed.phase[axis] = phase_of(point[axis]);
    if (std::isinf(point[axis] - placed.phase[axis])) {
      point[axis] -= std::copysign(spacing, point[axis]);
      placed.phase[axis] = phase_of(point[axis]);
    }
  }
  placed.pixel = grid.to_lattice(point);
  placed.near = {placed.pixel[0] + placed.phase[0] / spacing, placed.pixel[1] + placed.phase[1] / spacing};
  return placed;
}

Point2 pixel_of_crossing(const PlacedSegment& s, const PlacedSegment& t, double spacing) {
  const Area from_a(t, s[0].near), from_b(t, s[1].near);
  // The true areas have opposite signs, which bounds the error of the share.
  const double sum = std::abs(from_a.value) + std::abs(from_b.value);
  const double share = std::abs(from_a.value) / sum, doubt = std::max(from_a.error, from_b.error) / sum;
  Point2 pixel;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const double step = s[1].near[axis] - s[0].near[axis], at = s[0].near[axis] + share * step;
    pixel[axis] = std::floor(at + 0.5);
    if (!(std::abs(at - pixel[axis]) + doubt * std::abs(step) < 0.5 - 0x1p-18)) {
      return exact_pixel_of_crossing(s, t, spacing);
    }
  }
  return pixel;
}

Sign side_of_grid_point(const PlacedSegment& segment, const Point2& point, double spacing) {
  const Area area(segment, point);
  if (std::abs(area.value) > area.error) return area.value > 0 ? Sign::positive : Sign::negative;
  const auto& [a, b] = segment;
  if (a.is_centre() && b.is_centre()) return Adaptive().orient2d(a.pixel, b.pixel, point);
  return exact_area(exactly(a, spacing), exactly(b, spacing), exactly({point}, spacing)).sign();
}

bool meets_pixel(const PlacedSegment& segment, const Point2& pixel, double spacing) {
  const Point2 &a = segment[0].pixel, &b = segment[1].pixel;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    if (pixel[axis] < std::min(a[axis], b[axis]) || pixel[axis] > std::max(a[axis], b[axis])) return false;
  }
  if (pixel == a || pixel == b || a[0] == b[0] || a[1] == b[1]) return true;

  // The line meets the pixel if it separates the two corners that are furthest to its sides. A line through
  // one of them meets it only at the lower left, the one corner that belongs to the pixel.
  const bool rises = (a[0] < b[0]) == (a[1] < b[1]);
  const double lift = rises ? 0.5 : -0.5;
  const Sign left = side_of_grid_point(segment, {pixel[0] - 0.5, pixel[1] + lift}, spacing);
  if (left == Sign::zero) return !rises;
  return side_of_grid_point(segment, {pixel[0] + 0.5, pixel[1] - lift}, spacing) == -left;
}

}  // namespace edgecase::detail::segments
