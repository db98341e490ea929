#pragma once

// The planes that the workload `cut` chooses by itself.

#include <vector>

#include "edgecase/lab/workload.hpp"
#include "edgecase/predicates/crossing.hpp"

namespace edgecase::cut_workload {

/// `plane`, `cuts`, `planes` and `seed`.
std::vector<Setting> cut_settings();

/// One plane for each cut. They depend on the input alone, so every kernel gets the same.
std::vector<Plane> planes_for(const Geometry& input, const Settings& settings);

/// For the fuzzer: sets a random plane through vertices of the input, exactly or to within rounding.
void aim_plane(Input& input, Random& random);

/// Sets a horizontal plane through the middle of the input.
void set_trivial_plane(Input& input);

}  // namespace edgecase::cut_workload
