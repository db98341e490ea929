#include "edgecase/algorithms/detail/points/space_vectors.hpp"

#include <limits>

#include "edgecase/predicates/polynomial.hpp"

namespace edgecase::detail {
namespace {

Point3 times_two_to(const Point3& v, int exponent) {
  return {std::ldexp(v[0], exponent), std::ldexp(v[1], exponent), std::ldexp(v[2], exponent)};
}

/// `fraction` times 2^exponent. Unless it is zero, the largest coordinate of `fraction` is in [1/2, 1).
struct ScaledVector {
  static constexpr int exponent_of_zero = -2000;

  Point3 fraction;
  int exponent;

  double fraction_length() const { return std::sqrt(algebra::dot(fraction, fraction)); }
};

ScaledVector vector_between(const Point3& from, const Point3& to) {
  Point3 v = algebra::difference(to, from);
  const int halvings = std::isinf(max_norm(v)) ? 1 : 0;
  if (halvings > 0) v = algebra::difference(times_two_to(to, -1), times_two_to(from, -1));
  if (v == Point3{}) return {v, ScaledVector::exponent_of_zero};
  int exponent = 0;
  std::frexp(max_norm(v), &exponent);
  return {times_two_to(v, -exponent), exponent + halvings};
}

Point3 with_unit_length(const Point3& v) {
  const double length = std::sqrt(algebra::dot(v, v));
  return {v[0] / length, v[1] / length, v[2] / length};
}

Point3 exact_normal(const Point3& a, const Point3& b, const Point3& c) {
  const auto corner = exactly(a);
  const auto n =
      algebra::cross(algebra::difference(exactly(b), corner), algebra::difference(exactly(c), corner));
  Dyadic sum(0);
  for (const Dyadic& x : n) sum = x.sign() == Sign::negative ? sum - x : sum + x;
  if (sum.sign() == Sign::zero) return {};
  return with_unit_length(
      {n[0].rounded_quotient(sum), n[1].rounded_quotient(sum), n[2].rounded_quotient(sum)});
}

}  // namespace

std::vector<Point3> in_local_frame(std::span<const Point3> points) {
  int exponent = ScaledVector::exponent_of_zero;
  for (const Point3& p : points) exponent = std::max(exponent, vector_between(points[0], p).exponent);
  std::vector<Point3> local(points.size());
  std::ranges::transform(points, local.begin(), [&](const Point3& p) {
    const ScaledVector v = vector_between(points[0], p);
    return times_two_to(v.fraction, v.exponent - exponent);
  });
  return local;
}

Point3 centroid(std::span<const Point3> points) {
  Point3 mean{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto along = [axis](const Point3& p) { return p[axis]; };
    for (const Point3& p : points) mean[axis] += p[axis] / static_cast<double>(points.size());
    const auto [least, most] = std::ranges::minmax(points, {}, along);
    mean[axis] = std::clamp(mean[axis], least[axis], most[axis]);
  }
  return mean;
}

Point3 triangle_normal(const Point3& a, const Point3& b, const Point3& c) {
  // Each coordinate of this product is off by less than 2^-50.
  const Point3 normal = algebra::cross(vector_between(a, b).fraction, vector_between(a, c).fraction);
  return max_norm(normal) > 0x1p-20 ? with_unit_length(normal) : exact_normal(a, b, c);
}

void push_away(std::span<Point3> points, const Point3& source, std::span<const Point3> scene, double factor) {
  int exponent = ScaledVector::exponent_of_zero;
  for (const Point3& p : scene) exponent = std::max(exponent, vector_between(source, p).exponent);
  double reach = 0;
  for (const Point3& p : scene) {
    const ScaledVector v = vector_between(source, p);
    reach = std::max(reach, factor * std::ldexp(v.fraction_length(), v.exponent - exponent));
  }
  using Limits = std::numeric_limits<double>;
  for (Point3& p : points) {
    if (p == source) continue;
    const Point3 direction = with_unit_length(vector_between(source, p).fraction);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      p[axis] = std::clamp(source[axis] + std::ldexp(direction[axis] * reach, exponent), Limits::lowest(),
                           Limits::max());
    }
  }
}

}  // namespace edgecase::detail
