#pragma once

#include <span>

#include "edgecase/lab/workload.hpp"

namespace edgecase {

struct BackendEntry {
  std::string_view name;
  std::string_view summary;
};

// These list the built-in entries and then the plug-ins. The kernels are in kernels.hpp.
std::span<const Workload> workloads();
std::span<const BackendEntry> backends();

/// Generated from the list in src/workloads/CMakeLists.txt.
std::vector<Workload> built_in_workloads();

/// The workload with these algorithms ahead of its own, and with the settings that its traits imply.
Workload completed(Workload workload, std::vector<BackendAlgorithm> algorithms);

/// What each workload tells the report.
TraitsByWorkload report_traits();

}  // namespace edgecase
