#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "edgecase/lab/settings.hpp"

namespace edgecase {

/// `steps`, `seed` and `skip`, for a workload that `has_steps`. The steps that run are those below `steps`
/// that `skip` does not name.
std::vector<Setting> step_settings();

/// Sets `steps` and `skip` so that just these steps run. They must be in ascending order.
void set_steps(Settings& settings, std::span<const std::uint64_t> steps);

}  // namespace edgecase
