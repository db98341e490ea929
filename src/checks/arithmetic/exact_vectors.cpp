#include "edgecase/checks/arithmetic/exact_vectors.hpp"

namespace edgecase::detail::checks {

Vector to_exact(const Point3& p) { return {p[0], p[1], p[2]}; }

Exact dot(const Vector& a, const Vector& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

Vector cross(const Vector& a, const Vector& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

Length approximately(const Exact& value) {
  if (value.is_zero()) return 0;
  if (const double near = value.to_double(); std::isnormal(near)) return near;
  // Mpzf converts only to a double, so the value is first brought into a double's range.
  const double step = std::isinf(value.to_double()) ? 0x1p-960 : 0x1p960;
  return approximately(value * step) / step;
}

Length length_of(const Vector& v) {
  const Length x = approximately(v.x), y = approximately(v.y), z = approximately(v.z);
  return std::sqrt(x * x + y * y + z * z);
}

}  // namespace edgecase::detail::checks
