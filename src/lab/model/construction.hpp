// The setting `construct`, which chooses how new points are made.
#pragma once

#include "edgecase/lab/model/kernels.hpp"
#include "edgecase/lab/workload.hpp"

namespace edgecase {

/// "implicit", "nearest" or "float".
std::string_view name_of(Construction construction);

Setting construct_setting(Construction inexact_default);

/// The construction that the settings name, or else the workload's default for this kernel. Nothing for a
/// workload without the setting `construct`.
std::optional<Construction> construction_for(const Workload& workload, const KernelEntry* kernel,
                                             const Settings& settings);

}  // namespace edgecase
