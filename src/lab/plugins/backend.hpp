#pragma once

#include "edgecase/lab/model/on_backends.hpp"
#include "edgecase/lab/plugins/plugins.hpp"

namespace edgecase {

/// The backend with the algorithms of these workloads, compiled as they are for ours. The generated header
/// edgecase/all_workloads.hpp passes the built-in workloads.
template <TriangleMesh Mesh, WorkloadClass... Workloads>
PluginBackend backend_with() {
  return {{Mesh::name, Mesh::summary}, {algorithm_on<Workloads, Mesh>()...}};
}

}  // namespace edgecase
