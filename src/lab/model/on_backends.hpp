// Compiles a workload's algorithm for backends. The files that CMake generates call this, for built-in
// workloads and for plug-ins alike.
#pragma once

#include "edgecase/lab/model/backends.hpp"
#include "edgecase/lab/model/registry.hpp"

namespace edgecase {

template <class W>
concept BuildsNoMesh = requires(Harness& harness) { W::run(harness); };

template <class W, class Mesh>
concept RunsOn = requires(Harness& harness) { W::template run<Mesh>(harness); };

template <WorkloadClass W, TriangleMesh Mesh>
constexpr CompiledAlgorithm algorithm_on() {
  if constexpr (RunsOn<W, Mesh>) {
    return {Mesh::name,
            [](Harness& harness) -> std::unique_ptr<Output> { return W::template run<Mesh>(harness); }};
  } else {
    return {Mesh::name, nullptr};
  }
}

template <WorkloadClass W, TriangleMesh... Meshes>
std::span<const CompiledAlgorithm> algorithms_on(BackendList<Meshes...> /*backends*/) {
  static constexpr std::array<CompiledAlgorithm, sizeof...(Meshes)> algorithms{algorithm_on<W, Meshes>()...};
  return algorithms;
}

/// The workload on every backend of these BackendLists, and on those of `W::Controls` if it has that list.
template <WorkloadClass W, std::default_initializable... Lists>
Workload workload_on() {
  if constexpr (BuildsNoMesh<W>) {
    return completed(W::describe, {std::array{CompiledAlgorithm{no_backend, W::run}}});
  } else if constexpr (requires { typename W::Controls; }) {
    return completed(W::describe, {algorithms_on<W>(Lists())...}, algorithms_on<W>(typename W::Controls()));
  } else {
    constexpr auto runs_on_any = []<TriangleMesh... Meshes>(BackendList<Meshes...>) {
      return (RunsOn<W, Meshes> || ...);
    };
    static_assert((runs_on_any(Lists()) || ...), "a workload needs run<Mesh>(Harness&): see WorkloadClass");
    return completed(W::describe, {algorithms_on<W>(Lists())...});
  }
}

}  // namespace edgecase
