#include "edgecase/peers/cgal_kernel.hpp"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Gmpzf.h>
#include <CGAL/Interval_nt.h>

#include "edgecase/peers/inlined_cgal_kernel.hpp"

namespace edgecase {
namespace {

CGAL::Epick::Point_2 point(const Point2& p) { return {p[0], p[1]}; }

CGAL::Epick::Point_3 point(const Point3& p) { return {p[0], p[1], p[2]}; }

Sign ours(CGAL::Sign sign) { return static_cast<Sign>(sign); }

template <class Point>
auto epick_point(const Point& p) {
  if constexpr (Point::Ambient_dimension::value == 2) {
    return CGAL::Epick::Point_2(p.x(), p.y());
  } else {
    return CGAL::Epick::Point_3(p.x(), p.y(), p.z());
  }
}

/// Epick's predicates without their static filters.
using Unfiltered = CGAL::Filtered_kernel_base<
    CGAL::Type_equality_wrapper<CGAL::Simple_cartesian<double>::Base<CGAL::Epick>::Type, CGAL::Epick>>;

/// One function, as each of our kernels is behind its indirect call.
EDGECASE_FLATTEN Sign decide_classic(const Predicate& predicate, std::span<const double> arguments) {
  return detail::call_classic(InlinedCgalKernel(), predicate, arguments);
}

}  // namespace

namespace detail {

CGAL::Sign CgalBeyondFilters::Orientation_2::operator()(const Point_2& a, const Point_2& b,
                                                        const Point_2& c) const {
  return Unfiltered::Orientation_2()(epick_point(a), epick_point(b), epick_point(c));
}

CGAL::Sign CgalBeyondFilters::Orientation_3::operator()(const Point_3& a, const Point_3& b, const Point_3& c,
                                                        const Point_3& d) const {
  return Unfiltered::Orientation_3()(epick_point(a), epick_point(b), epick_point(c), epick_point(d));
}

CGAL::Sign CgalBeyondFilters::Side_of_oriented_circle_2::operator()(const Point_2& a, const Point_2& b,
                                                                    const Point_2& c,
                                                                    const Point_2& d) const {
  return Unfiltered::Side_of_oriented_circle_2()(epick_point(a), epick_point(b), epick_point(c),
                                                 epick_point(d));
}

CGAL::Sign CgalBeyondFilters::Side_of_oriented_sphere_3::operator()(const Point_3& a, const Point_3& b,
                                                                    const Point_3& c, const Point_3& d,
                                                                    const Point_3& e) const {
  return Unfiltered::Side_of_oriented_sphere_3()(epick_point(a), epick_point(b), epick_point(c),
                                                 epick_point(d), epick_point(e));
}

}  // namespace detail

// CGAL orients space the other way round.

Sign CgalKernel::orient2d(const Point2& a, const Point2& b, const Point2& c) const {
  return ours(CGAL::orientation(point(a), point(b), point(c)));
}

Sign CgalKernel::orient3d(const Point3& a, const Point3& b, const Point3& c, const Point3& d) const {
  return -ours(CGAL::orientation(point(a), point(b), point(c), point(d)));
}

Sign CgalKernel::incircle(const Point2& a, const Point2& b, const Point2& c, const Point2& d) const {
  return ours(CGAL::side_of_oriented_circle(point(a), point(b), point(c), point(d)));
}

Sign CgalKernel::insphere(const Point3& a, const Point3& b, const Point3& c, const Point3& d,
                          const Point3& e) const {
  return -ours(CGAL::side_of_oriented_sphere(point(a), point(b), point(c), point(d), point(e)));
}

Decision CgalKernel::decide(const Predicate& predicate, std::span<const double> arguments) const {
  if (predicate.code().classic >= 0) return {decide_classic(predicate, arguments), Stage::unreported};
  {
    const CGAL::Protect_FPU_rounding<true> upwards;
    const auto sign = CGAL::sign(predicate.evaluate<CGAL::Interval_nt_advanced>(arguments));
    if (CGAL::is_certain(sign)) return {ours(CGAL::get_certain(sign)), Stage::filter};
  }
  return {ours(CGAL::sign(predicate.evaluate<CGAL::Gmpzf>(arguments))), Stage::gmp};
}

}  // namespace edgecase
