// Compiles a workload's algorithm for backends. The files that CMake generates call this, for built-in
// workloads and for plug-ins alike.
#pragma once

#include "edgecase/lab/model/backends.hpp"
#include "edgecase/lab/model/registry.hpp"

namespace edgecase {

template <class W>
concept BuildsNoMesh = requires(Harness& harness) { W::run(harness); };

inline std::unique_ptr<Output> refuse_backend(Harness& /*harness*/) {
  throw Unsupported("the workload's algorithm does not take this backend");
}

template <class W, class Mesh>
concept RunsOn = requires(Harness& harness) { W::template run<Mesh>(harness); };

template <WorkloadClass W, TriangleMesh Mesh>
BackendAlgorithm algorithm_on(bool is_control = false) {
  if constexpr (RunsOn<W, Mesh>) {
    return {Mesh::name, [](Harness& harness) { return W::template run<Mesh>(harness); }, is_control};
  } else {
    return {Mesh::name, refuse_backend, is_control};
  }
}

/// The workload on every backend of these BackendLists, and on those of `W::Controls` if it has that list.
template <WorkloadClass W, std::default_initializable... Lists>
Workload workload_on() {
  if constexpr (BuildsNoMesh<W>) {
    return completed(W::describe(), {{no_backend, W::run}});
  } else {
    constexpr auto runs_on_any = []<TriangleMesh... Meshes>(BackendList<Meshes...>) {
      return (RunsOn<W, Meshes> || ...);
    };
    static_assert((runs_on_any(Lists()) || ...), "a workload needs run<Mesh>(Harness&): see WorkloadClass");
    std::vector<BackendAlgorithm> algorithms;
    const auto add = [&]<TriangleMesh... Meshes>(BackendList<Meshes...>, [[maybe_unused]] bool is_control) {
      (algorithms.push_back(algorithm_on<W, Meshes>(is_control)), ...);
    };
    (add(Lists(), false), ...);
    if constexpr (requires { typename W::Controls; }) add(typename W::Controls(), true);
    return completed(W::describe(), std::move(algorithms));
  }
}

}  // namespace edgecase
