#include "edgecase/algorithms/detail/subdivision/dihedral.hpp"

#include <stdexcept>
#include <utility>

#include "edgecase/algorithms/detail/subdivision/arithmetic.hpp"

namespace edgecase::detail::subdivision {
namespace {

std::optional<Point3> normal_if_accurate(std::span<const Point3> points, std::span<const Index> face) {
  Point3 area{};
  double magnitude = 0;
  for (std::size_t i = 2; i < face.size(); ++i) {
    const Point3 a = points[face[i - 1]] - points[face[0]];
    const Point3 b = points[face[i]] - points[face[0]];
    area += algebra::cross(a, b);
    magnitude += 2 * max_norm(a) * max_norm(b);
  }
  // Each part of the area errs by less than (size + 2) 2^-53 bulk, where nothing overflows or underflows.
  const bool is_in_range = magnitude > 0x1p-900 && magnitude < 0x1p900;
  if (!is_in_range || max_norm(area) < 1e-4 * static_cast<double>(face.size()) * magnitude)
    return std::nullopt;
  return unit_or_zero(area);
}

}  // namespace

Dihedrals::Dihedrals(std::span<const Point3> points, IndexLists faces, double degrees)
    : points_(points), faces_(std::move(faces)) {
  if (!(degrees >= 0 && degrees <= 180))
    throw std::invalid_argument("the angle must be from 0 to 180 degrees");
  threshold_ = (1 + cos_degrees(2 * degrees)) / (degrees > 90 ? -2 : 2);
  for (const auto face : faces_) normals_.push_back(normal_if_accurate(points, face));
}

bool Dihedrals::exceeds(Index face, Index other) {
  if (normals_[face] && normals_[other]) {
    const double cosine = algebra::dot(*normals_[face], *normals_[other]);
    const double margin = threshold_ - cosine * std::abs(cosine);
    if (std::abs(margin) > 1e-9) return margin > 0;
  }
  const auto& a = exact_normal(face);
  const auto& b = exact_normal(other);
  const Dyadic product = algebra::dot(a, b);
  const Dyadic signed_square = product * product * Dyadic(static_cast<int>(product.sign()));
  return (Dyadic(threshold_) * algebra::dot(a, a) * algebra::dot(b, b) - signed_square).sign() ==
         Sign::positive;
}

const std::array<Dyadic, 3>& Dihedrals::exact_normal(Index face) {
  const auto [entry, is_new] = exact_normals_.try_emplace(face, exactly({}));
  auto& area = entry->second;
  if (!is_new) return area;
  Index before = faces_[face].back();
  for (const Index v : faces_[face]) {
    const auto term = algebra::cross(exactly(points_[std::exchange(before, v)]), exactly(points_[v]));
    for (std::size_t axis = 0; axis < 3; ++axis) area[axis] = area[axis] + term[axis];
  }
  return area;
}

}  // namespace edgecase::detail::subdivision
