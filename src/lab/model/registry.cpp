#include "edgecase/lab/model/registry.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "edgecase/lab/model/construction.hpp"
#include "edgecase/lab/model/steps.hpp"
#include "edgecase/lab/plugins/plugins.hpp"

namespace edgecase {

std::span<const Workload> workloads() {
  static const std::vector<Workload> registry = with_plugins(built_in_workloads(), plugins());
  return registry;
}

BackendAlgorithm CompiledAlgorithm::entry(bool is_control) const {
  const auto refuse = [](Harness&) -> std::unique_ptr<Output> {
    throw Unsupported("the workload's algorithm does not take this backend");
  };
  return {backend, run != nullptr ? run : +refuse, is_control};
}

Workload completed(Workload (*describe)(),
                   std::initializer_list<std::span<const CompiledAlgorithm>> algorithms,
                   std::span<const CompiledAlgorithm> controls) {
  Workload workload = describe();
  const std::vector<BackendAlgorithm> own = std::exchange(workload.algorithms, {});
  for (const std::span<const CompiledAlgorithm> list : algorithms) {
    for (const CompiledAlgorithm& algorithm : list) workload.algorithms.push_back(algorithm.entry());
  }
  workload.algorithms.insert(workload.algorithms.end(), own.begin(), own.end());
  for (const CompiledAlgorithm& control : controls) workload.algorithms.push_back(control.entry(true));
  if (workload.has_steps) {
    const std::vector<Setting> steps = step_settings();
    workload.settings.insert(workload.settings.begin(), steps.begin(), steps.end());
  }
  if (workload.inexact_construction)
    workload.settings.push_back(construct_setting(*workload.inexact_construction));
  return workload;
}

TraitsByWorkload report_traits() {
  TraitsByWorkload traits;
  for (const Workload& workload : workloads()) {
    auto& of_input = traits.emplace(workload.name, workload.report).first->second.input_settings;
    std::ranges::copy(workload.serving.problem_settings, std::back_inserter(of_input));
    if (workload.second) of_input.push_back(workload.second->setting);
  }
  return traits;
}

}  // namespace edgecase
