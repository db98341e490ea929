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

/// A BackendAlgorithm as a constant, which takes no code to make.
struct CompiledAlgorithm {
  std::string_view backend;
  /// Null if the algorithm does not take this backend.
  std::unique_ptr<Output> (*run)(Harness&);

  BackendAlgorithm entry(bool is_control = false) const;
};

/// The described workload, with these algorithms ahead of its own, the controls after them, and the settings
/// that its traits imply.
Workload completed(Workload (*describe)(),
                   std::initializer_list<std::span<const CompiledAlgorithm>> algorithms,
                   std::span<const CompiledAlgorithm> controls = {});

/// What each workload tells the report.
TraitsByWorkload report_traits();

}  // namespace edgecase
