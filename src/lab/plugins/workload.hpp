// Turns the short form of a plug-in workload, WorkloadPlugin, into a WorkloadClass.
#pragma once

#include "edgecase/lab/model/on_backends.hpp"
#include "edgecase/lab/plugin.hpp"
#include "edgecase/lab/plugins/plugins.hpp"

namespace edgecase {

using PluginCheck = Violations (*)(const Geometry& input, const Geometry& output, const Settings&);

/// `input` is what the algorithm was given.
std::unique_ptr<Output> plugin_output(const Geometry& input, Geometry output, PluginCheck check);

/// Gives a short-form workload a `require_fit`. Only its `solve` can refuse an input, so this runs `solve`
/// under exact signs and passes on any InputError.
Workload with_fitness_from_algorithm(Workload workload);

template <WorkloadPlugin W>
struct ShortFormWorkload {
  static Workload describe() {
    // OBJ holds faces, lines and lone points alike.
    Workload workload{.name = W::name, .summary = W::summary, .input = W::input, .output_extension = ".obj"};
    workload.check = [](const InputView& input, const WrittenOutput& output) {
      return W::check(input.geometry, output.geometry, input.settings);
    };
    if constexpr (requires { W::uses_kernel; }) workload.uses_kernel = W::uses_kernel;
    if constexpr (requires { W::settings; }) {
      // The workload reads each value itself, and refuses a bad one.
      for (const PluginSetting& setting : W::settings)
        workload.settings.push_back({setting.name, std::string(setting.summary), [](const std::string&) {}});
    }
    return workload;
  }

  template <TriangleMesh Mesh>
  static std::unique_ptr<Output> run(Harness& harness) try {
    if constexpr (SolvesOn<W, Mesh>) {
      const InputView& input = harness.input;
      std::optional<Mesh> mesh;
      Geometry output;
      harness.time_on_backend([&]() -> const Mesh& {
        output = W::solve(mesh.emplace(), input.geometry, harness.kernel(), input.settings);
        return *mesh;
      });
      return plugin_output(input.geometry, std::move(output), W::check);
    } else {
      throw Unsupported("the workload's solve() does not take this backend");
    }
  } catch (const InputError& refusal) {
    throw UnfitInput(refusal.what());
  }
};

/// A plug-in workload of either form, on each of these BackendLists.
template <class W, std::default_initializable... Lists>
  requires WorkloadPlugin<W> || WorkloadClass<W>
Workload plugin_workload() {
  if constexpr (WorkloadPlugin<W>) {
    return with_fitness_from_algorithm(workload_on<ShortFormWorkload<W>, Lists...>());
  } else {
    return workload_on<W, Lists...>();
  }
}

}  // namespace edgecase
