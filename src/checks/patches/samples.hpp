#pragma once

#include <vector>

#include "edgecase/checks/patches/patches.hpp"
#include "edgecase/checks/subdivide/model.hpp"

namespace edgecase::detail::checks::refined {

/// What is expected of a vertex of a tessellation, besides its position.
struct SampleFacts {
  /// What the displacement, or another program's choice of patches, adds to the tolerance of its place.
  Length slack = 0;
  /// The surface's normal before displacement.
  Point3 normal{};
  /// How far rounding can move the normal. From 2 up, the normal is not determined at all.
  double normal_slack = 0;
  /// The least and greatest texel that the patches round it read. They differ on a seam.
  double lowest = 2;
  double highest = -1;
  /// Whether it is a corner of a patch, or on a regular one.
  bool is_on_limit = false;
};

struct ExpectedSamples {
  IndexLists faces;
  std::vector<Wide> points;
  std::vector<SampleFacts> facts;
};

ExpectedSamples expected_samples(const Cage& cage, const PatchRules& rules, const Scale& scale);

}  // namespace edgecase::detail::checks::refined
