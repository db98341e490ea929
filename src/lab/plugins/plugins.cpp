#include "edgecase/lab/plugins/plugins.hpp"

#include <fmt/format.h>

#include "edgecase/io/input_error.hpp"
#include "edgecase/lab/model/names.hpp"

namespace edgecase {
namespace {

constexpr std::size_t longest_plugin_name = 40;

template <std::copyable Entry>
void add_plugin(std::vector<Entry>& registry, const Entry& entry, std::string_view what) {
  const std::string_view name = entry.name;
  if (name.empty() || name.size() > longest_plugin_name || name.starts_with('-') ||
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") != std::string_view::npos) {
    throw InputError(
        fmt::format("the name of a plug-in {} is 1 to {} lower-case letters, digits and hyphens after the "
                    "first, not '{}'",
                    what, longest_plugin_name, name));
  }
  if (name == no_backend || entry_if_named(registry, name) != nullptr)
    throw InputError(fmt::format("the name '{}' is taken: give the plug-in {} another", name, what));
  registry.push_back(entry);
}

}  // namespace

[[gnu::weak]] Plugins linked_plugins() { return {}; }

const Plugins& plugins() {
  static const Plugins linked = linked_plugins();
  return linked;
}

std::vector<BackendEntry> with_plugins(std::vector<BackendEntry> built_in, const Plugins& added) {
  for (const PluginBackend& backend : added.backends) add_plugin(built_in, backend.entry, "backend");
  return built_in;
}

std::vector<KernelEntry> with_plugins(std::vector<KernelEntry> built_in, const Plugins& added) {
  for (const KernelEntry& kernel : added.kernels) add_plugin(built_in, kernel, "kernel");
  return built_in;
}

std::vector<Workload> with_plugins(std::vector<Workload> built_in, const Plugins& added) {
  for (const PluginBackend& backend : added.backends) {
    for (std::size_t i = 0; i < built_in.size(); ++i) {
      std::vector<BackendAlgorithm>& algorithms = built_in[i].algorithms;
      if (algorithms.front().name != no_backend)
        add_plugin(algorithms, backend.algorithms.at(i).entry(), "backend");
    }
  }
  for (const Workload& workload : added.workloads) add_plugin(built_in, workload, "workload");
  return built_in;
}

}  // namespace edgecase
