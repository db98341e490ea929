#include "edgecase/lab/model/registry.hpp"

#include "edgecase/lab/model/construction.hpp"
#include "edgecase/lab/model/steps.hpp"
#include "edgecase/lab/plugins/plugins.hpp"

namespace edgecase {

std::span<const Workload> workloads() {
  static const std::vector<Workload> registry = with_plugins(built_in_workloads(), plugins());
  return registry;
}

Workload completed(Workload workload, std::vector<BackendAlgorithm> algorithms) {
  algorithms.insert(algorithms.end(), workload.algorithms.begin(), workload.algorithms.end());
  std::ranges::stable_partition(algorithms, std::not_fn(&BackendAlgorithm::is_control));
  workload.algorithms = std::move(algorithms);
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
  for (const Workload& workload : workloads()) traits.emplace(workload.name, workload.report);
  return traits;
}

}  // namespace edgecase
