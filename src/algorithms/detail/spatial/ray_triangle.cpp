#include "edgecase/algorithms/detail/spatial/ray_triangle.hpp"

#include <limits>
#include <stdexcept>

#include "edgecase/algorithms/detail/points/finite.hpp"

namespace edgecase::detail {

double rays::parameter_at(const Ray& ray, const HitPlane& plane) {
  const auto between = [](const Point3& head, const Point3& tail) {
    return algebra::difference(exactly(head), exactly(tail));
  };
  const auto normal =
      algebra::cross(between(plane.u_head, plane.u_tail), between(plane.v_head, plane.v_tail));
  const Dyadic speed = algebra::dot(normal, between(ray.direction, {}));
  if (speed.sign() == Sign::zero) return std::numeric_limits<double>::quiet_NaN();
  return algebra::dot(normal, between(plane.at, ray.origin)).rounded_quotient(speed);
}

void rays::require_ray(const Ray& ray) {
  require_finite_point(ray.origin);
  require_finite_point(ray.direction);
  if (ray.direction == Point3{}) throw std::invalid_argument("a ray has no direction");
}

template Decision decide_beyond_filter<rays::RaySide>(const std::array<double, 6>&);
template Decision decide_beyond_filter<rays::RayEdge>(const std::array<double, 12>&);
template Decision decide_beyond_filter<rays::Barycentric<0>>(const std::array<double, 15>&);
template Decision decide_beyond_filter<rays::Barycentric<1>>(const std::array<double, 15>&);
template Decision decide_beyond_filter<rays::Barycentric<2>>(const std::array<double, 15>&);
template Decision decide_beyond_filter<rays::RayWall>(const std::array<double, 18>&);
template Decision decide_beyond_filter<rays::RayOrder>(const std::array<double, 36>&);

}  // namespace edgecase::detail
