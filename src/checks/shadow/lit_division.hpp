#pragma once

#include <array>
#include <span>
#include <vector>

#include "edgecase/checks/faces/face_bag.hpp"
#include "edgecase/checks/shadow/lighting.hpp"

namespace edgecase::detail::checks {

/// The lit triangles of one way to divide a polygon, all of which are in the bag: as many as there can be.
class LitDivision {
 public:
  static constexpr std::size_t most_corners = 64;

  LitDivision(Points points, std::span<const Index> polygon, const Point3& light, FaceBag& bag)
      : polygon_(polygon), stretches_(polygon.size() * polygon.size()) {
    for (std::size_t length = 2; length < polygon.size(); ++length) {
      for (std::size_t i = 0, j = length; j < polygon.size(); ++i, ++j) {
        at(i, j).lit_triangles = impossible;
        for (std::size_t tip = i + 1; tip < j; ++tip) {
          const std::array triangle{polygon[i], polygon[tip], polygon[j]};
          const bool is_lit = facing(points, triangle, light) > 0;
          if (is_lit && !bag.has(triangle)) continue;
          const int count = at(i, tip).lit_triangles + at(tip, j).lit_triangles + (is_lit ? 1 : 0);
          if (count > at(i, j).lit_triangles && count >= 0) at(i, j) = {count, tip, is_lit};
        }
      }
    }
  }

  /// False if there is no such way.
  bool take_from(FaceBag& bag) {
    if (at(0, polygon_.size() - 1).lit_triangles == impossible) return false;
    take(0, polygon_.size() - 1, bag);
    return true;
  }

 private:
  static constexpr int impossible = -static_cast<int>(most_corners);

  struct Stretch {
    int lit_triangles = 0;
    std::size_t tip = 0;
    bool is_lit = false;
  };

  Stretch& at(std::size_t i, std::size_t j) { return stretches_[i * polygon_.size() + j]; }

  void take(std::size_t i, std::size_t j, FaceBag& bag) {
    if (j - i < 2) return;
    const Stretch stretch = at(i, j);
    if (stretch.is_lit) bag.take(std::array{polygon_[i], polygon_[stretch.tip], polygon_[j]});
    take(i, stretch.tip, bag);
    take(stretch.tip, j, bag);
  }

  std::span<const Index> polygon_;
  std::vector<Stretch> stretches_;
};

}  // namespace edgecase::detail::checks
