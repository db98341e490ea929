#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail::io {

/// Numbers distinct points in the order in which they first come. Its hash table holds only indices: 8 to 16
/// bytes a point, where a map from points would take about 60.
class Welder {
 public:
  Index add(const Point3& point) {
    if (2 * points_.size() >= slots_.size()) grow();
    Index& slot = slot_of(point);
    if (slot == vacant) {
      slot = static_cast<Index>(points_.size());
      points_.push_back(point);
    }
    return slot;
  }

  std::vector<Point3>& points() { return points_; }

 private:
  static constexpr Index vacant = std::numeric_limits<Index>::max();

  Index& slot_of(const Point3& point) {
    std::uint64_t hash = 0;
    for (const double coordinate : point) {
      // Adding zero turns -0 into 0, which it equals.
      hash ^= std::bit_cast<std::uint64_t>(coordinate + 0.0);
      hash = (hash ^ hash >> 32) * 0x9E3779B97F4A7C15;
    }
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = hash >> std::countl_zero(mask);
    while (slots_[slot] != vacant && points_[slots_[slot]] != point) slot = (slot + 1) & mask;
    return slots_[slot];
  }

  void grow() {
    slots_.assign(std::max<std::size_t>(64, 2 * slots_.size()), vacant);
    for (Index i = 0; i < points_.size(); ++i) slot_of(points_[i]) = i;
  }

  std::vector<Point3> points_;
  std::vector<Index> slots_;
};

}  // namespace edgecase::detail::io
