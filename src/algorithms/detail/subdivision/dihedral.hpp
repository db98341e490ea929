#pragma once

#include <array>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "edgecase/predicates/detail/dyadic.hpp"
#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail::subdivision {

/// Tells exactly whether the normals of two faces differ by more than an angle. A face's normal is its vector
/// area. No kernel is asked, since the polynomial has as many arguments as the faces have corners.
class Dihedrals {
 public:
  /// The points must outlive this. Throws std::invalid_argument unless the bound is from 0 to 180.
  Dihedrals(std::span<const Point3> points, IndexLists faces, double degrees);

  bool exceeds(Index face, Index other);

 private:
  const std::array<Dyadic, 3>& exact_normal(Index face);

  std::span<const Point3> points_;
  IndexLists faces_;
  /// The bound's cosine, times its absolute value.
  double threshold_ = 0;
  /// Unit normals, where doubles give them to within 1e-11.
  std::vector<std::optional<Point3>> normals_;
  std::unordered_map<Index, std::array<Dyadic, 3>> exact_normals_;
};

}  // namespace edgecase::detail::subdivision
