#include "edgecase/predicates/snap.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <string>

#include "edgecase/predicates/detail/dyadic.hpp"

namespace edgecase {
namespace {

constexpr double lattice_size = detail::power_of_two(lattice_bits);

std::string format_number(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

/// A coordinate minus the centre of its pixel. Exact: fmod is, and so is the correction, by Sterbenz's lemma.
double phase_of(double coordinate, double spacing) {
  const double rest = std::fmod(coordinate, spacing);
  if (2 * rest >= spacing) return rest - spacing;
  return 2 * rest < -spacing ? rest + spacing : rest;
}

/// (high - low) / spacing within two roundings, even where the difference overflows.
double steps_between(double low, double high, double spacing) {
  const double distance = high - low;
  return std::isinf(distance) ? (high / 2 - low / 2) / spacing * 2 : distance / spacing;
}

}  // namespace

struct SnapGrid::Box {
  Point3 low{}, high{};

  template <std::size_t Dimension>
  explicit Box(std::span<const std::array<double, Dimension>> points) {
    if (points.empty()) return;
    std::ranges::copy(points.front(), low.begin());
    high = low;
    for (const auto& point : points) {
      for (std::size_t axis = 0; axis < Dimension; ++axis) {
        if (!std::isfinite(point[axis])) throw std::invalid_argument("a coordinate to snap is not finite");
        low[axis] = std::min(low[axis], point[axis]);
        high[axis] = std::max(high[axis], point[axis]);
      }
    }
  }
};

SnapGrid::SnapGrid(const Box& box, double spacing) : spacing_(spacing) {
  for (std::size_t i = 0; i < axes_.size(); ++i) {
    Axis& axis = axes_[i];
    axis.low = box.low[i];
    axis.phase = phase_of(axis.low, spacing);
    axis.span = pixel(axis, box.high[i]);
    axis.last = axis.span;
    if (axis.span > 2 * lattice_size) continue;
    for (double* end : {&axis.first, &axis.last}) {
      if (const double at = centre(axis, *end); std::isinf(at)) *end -= std::copysign(1.0, at);
    }
  }
}

bool SnapGrid::fits() const {
  return std::ranges::all_of(axes_, [](const Axis& axis) { return axis.last - axis.first < lattice_size; });
}

SnapGrid SnapGrid::finest(const Box& box) {
  double spacing = std::numeric_limits<double>::denorm_min();
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double low = box.low[axis], high = box.high[axis];
    if (low == high) continue;
    const double largest = std::max(std::abs(low), std::abs(high));
    const double widest_gap = largest - std::nextafter(largest, 0.0);
    const int extent_exponent = std::min(std::ilogb(high - low), 1024);
    spacing = std::max({spacing, widest_gap, std::ldexp(1.0, extent_exponent - lattice_bits)});
  }
  for (;; spacing *= 2) {
    if (const SnapGrid grid(box, spacing); grid.fits()) return grid;
  }
}

SnapGrid SnapGrid::checked(const Box& box, double spacing) {
  if (!(spacing > 0) || std::isinf(spacing)) {
    throw std::invalid_argument("a grid's spacing must be positive and finite, not " +
                                format_number(spacing));
  }
  const SnapGrid grid(box, spacing);
  if (!grid.fits()) {
    throw std::invalid_argument("a grid of spacing " + format_number(spacing) +
                                " needs more than 30 bits for the extent of these points; a spacing of " +
                                format_number(finest(box).spacing()) + " fits");
  }
  return grid;
}

SnapGrid SnapGrid::fit(std::span<const Point3> points) { return finest(Box(points)); }

SnapGrid SnapGrid::fit(std::span<const Point2> points) { return finest(Box(points)); }

SnapGrid SnapGrid::with_spacing(std::span<const Point3> points, double spacing) {
  return checked(Box(points), spacing);
}

SnapGrid SnapGrid::with_spacing(std::span<const Point2> points, double spacing) {
  return checked(Box(points), spacing);
}

double SnapGrid::pixel(const Axis& axis, double coordinate) const {
  // Up to 2^31 steps, these few roundings add up to less than 2^-19.
  const double steps = steps_between(axis.low, coordinate, spacing_) + axis.phase / spacing_;
  const double nearest = std::floor(steps + 0.5);
  if (std::abs(steps - nearest) < 0.5 - 0x1p-16) return nearest;
  // Near a pixel's border, subtract the exact phase. What remains is a whole number, up to those roundings.
  return std::floor(steps - phase_of(coordinate, spacing_) / spacing_ + 0.5);
}

double SnapGrid::centre(const Axis& axis, double pixel) const {
  if (const double steps = axis.low / spacing_; std::abs(steps) < 0x1p49) {
    return (std::floor(steps - axis.phase / spacing_ + 0.5) + pixel) * spacing_;
  }
  if (axis.phase == 0) return std::fma(pixel, spacing_, axis.low);
  using detail::Dyadic;
  return (Dyadic(axis.low) - Dyadic(axis.phase) + Dyadic(pixel) * Dyadic(spacing_))
      .rounded_quotient(Dyadic(1));
}

double SnapGrid::to_lattice(const Axis& axis, double coordinate) const {
  const double found = pixel(axis, coordinate);
  if (!(found >= std::min(axis.first, 0.0) && found <= std::max(axis.last, axis.span))) {
    throw std::invalid_argument("the coordinate " + format_number(coordinate) + " lies off the grid");
  }
  return std::clamp(found, axis.first, axis.last) - axis.first;
}

Point3 SnapGrid::to_lattice(const Point3& point) const {
  return {to_lattice(axes_[0], point[0]), to_lattice(axes_[1], point[1]), to_lattice(axes_[2], point[2])};
}

Point2 SnapGrid::to_lattice(const Point2& point) const {
  return {to_lattice(axes_[0], point[0]), to_lattice(axes_[1], point[1])};
}

Point3 SnapGrid::from_lattice(const Point3& point) const {
  const auto [x, y] = from_lattice(Point2{point[0], point[1]});
  return {x, y, centre(axes_[2], axes_[2].first + point[2])};
}

Point2 SnapGrid::from_lattice(const Point2& point) const {
  return {centre(axes_[0], axes_[0].first + point[0]), centre(axes_[1], axes_[1].first + point[1])};
}

Decision Snap::decide(const Predicate& predicate, std::span<const double> arguments) const {
  if (predicate.code().classic < 0) return Adaptive().decide(predicate, arguments);
  return {detail::call_classic(*this, predicate, arguments), Stage::narrow_integers};
}

}  // namespace edgecase
