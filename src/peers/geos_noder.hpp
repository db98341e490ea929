#pragma once

#include <array>
#include <span>
#include <vector>

namespace edgecase {

struct GeosRounding {
  using Edge = std::array<std::array<double, 2>, 2>;

  /// Distinct and sorted, each from its lower end.
  std::vector<Edge> edges;
  /// The time of the noder alone: from segment strings in memory to noded ones.
  double seconds;
};

/// Hobby's snap rounding by GEOS's SnapRoundingNoder.
GeosRounding geos_snap_round(std::span<const GeosRounding::Edge> segments, double spacing);

}  // namespace edgecase
