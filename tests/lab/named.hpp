#pragma once

#include <functional>
#include <string_view>

#include "edgecase/lab/model/names.hpp"
#include "edgecase/lab/trial/trial.hpp"

namespace edgecase {

inline const Workload& workload_named(std::string_view name) {
  return entry_named(workloads(), name, "workload");
}

using RunFunction = std::function<std::unique_ptr<Output>(Harness&)>;

/// The trial with `run` in place of its algorithm, as if that were one more backend.
inline Trial with_algorithm(Trial trial, RunFunction run, const KernelEntry* kernel = nullptr) {
  struct Owner {
    Owner(const Trial& of, RunFunction function, const KernelEntry* under)
        : algorithm{"planted", std::move(function)},
          contestant(*of.workload, algorithm, under, of.settings) {}
    BackendAlgorithm algorithm;
    OurAlgorithm contestant;
  };
  const auto owner =
      std::make_shared<Owner>(trial, std::move(run), kernel != nullptr ? kernel : trial.kernel());
  trial.contestant = {owner, &owner->contestant};
  return trial;
}

/// What the workload's own algorithm does in this harness, on the default backend.
inline std::unique_ptr<Output> run_soundly(std::string_view workload, Harness& harness) {
  return entry_named(workload_named(workload).algorithms, default_backend, "backend").run(harness);
}

}  // namespace edgecase
