#pragma once

#include "edgecase/lab/model/on_backends.hpp"
#include "edgecase/lab/plugins/plugins.hpp"

namespace edgecase {

/// The backend with the algorithms of these workloads, compiled as they are for ours. The generated header
/// edgecase/all_workloads.hpp passes the built-in workloads.
template <TriangleMesh Mesh, WorkloadClass... Workloads>
PluginBackend backend_with() {
  const auto algorithm_of = []<WorkloadClass W>(W) -> std::optional<BackendAlgorithm> {
    if constexpr (BuildsNoMesh<W>) {
      return std::nullopt;
    } else {
      return algorithm_on<W, Mesh>();
    }
  };
  return {{Mesh::name, Mesh::summary}, {algorithm_of(Workloads())...}};
}

}  // namespace edgecase
