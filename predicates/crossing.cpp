#include "edgecase/predicates/crossing.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "edgecase/predicates/detail/crossing_polynomials.hpp"
#include "edgecase/predicates/detail/dyadic.hpp"

namespace edgecase {
namespace {

using detail::Dyadic;

std::array<Dyadic, 2> exactly(const Point2& p) { return {Dyadic(p[0]), Dyadic(p[1])}; }

std::array<Dyadic, 3> exactly(const Point3& p) { return {Dyadic(p[0]), Dyadic(p[1]), Dyadic(p[2])}; }

template <detail::Crossing Kind>
auto round_coordinates(const Kind& crossing) {
  using Definition = detail::Definition<Kind>;
  const auto [a, b, c, d] = Definition::arguments(crossing, 0);
  const std::array at{exactly(a), exactly(b), exactly(c), exactly(d)};
  const Dyadic weight = Definition::weight(at.data());
  if (weight.sign() == Sign::zero) throw std::domain_error("parallels have no crossing");

  std::array<double, Definition::dimension> point{};
  std::ranges::transform(Definition::offset(at.data(), exactly(point)), point.begin(),
                         [&](const Dyadic& offset) { return offset.rounded_quotient(weight); });
  return point;
}

template <std::floating_point Real>
Real step(double from, double to) {
  return static_cast<Real>(to) - static_cast<Real>(from);
}

/// A multiple of the point's signed distance from the line through c and d.
template <std::floating_point Real>
Real height(const SegmentCrossing& x, const Point2& p) {
  return step<Real>(p[0], x.c[0]) * step<Real>(p[1], x.d[1]) -
         step<Real>(p[1], x.c[1]) * step<Real>(p[0], x.d[0]);
}

template <std::floating_point Real>
Real height(const PlaneCrossing& x, const Point3& p) {
  Real sum = 0;
  for (std::size_t axis = 0; axis < 3; ++axis)
    sum += static_cast<Real>(x.plane.normal[axis]) * static_cast<Real>(p[axis]);
  return sum + static_cast<Real>(x.plane.offset);
}

template <std::floating_point Real, detail::Crossing Kind>
auto interpolate(const Kind& x) {
  const Real first = std::abs(height<Real>(x, x.a)), both = first + std::abs(height<Real>(x, x.b));
  const Real share = both == 0 ? Real{0.5} : first / both;
  auto point = x.a;
  for (std::size_t axis = 0; axis < point.size(); ++axis)
    point[axis] = static_cast<Real>(x.a[axis]) + share * step<Real>(x.a[axis], x.b[axis]);
  return point;
}

template <detail::Crossing Kind>
auto construct(const Kind& crossing, Construction construction) {
  if (construction == Construction::in_floats) return interpolate<float>(crossing);
  return construction == Construction::in_doubles ? interpolate<double>(crossing) : rounded(crossing);
}

}  // namespace

Point2 constructed(const SegmentCrossing& crossing, Construction construction) {
  return construct(crossing, construction);
}

Point3 constructed(const PlaneCrossing& crossing, Construction construction) {
  return construct(crossing, construction);
}

Point2 rounded(const SegmentCrossing& crossing) { return round_coordinates(crossing); }

Point3 rounded(const PlaneCrossing& crossing) { return round_coordinates(crossing); }

}  // namespace edgecase
