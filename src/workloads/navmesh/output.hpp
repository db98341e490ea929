#pragma once

#include <cstdint>
#include <memory>

#include "edgecase/algorithms/navmesh_types.hpp"
#include "edgecase/workloads/navmesh/timed/scene.hpp"

namespace edgecase::navmesh_workload {

/// What a search found, in the coordinates that it was given.
struct Found {
  /// Empty if there is no path.
  std::vector<Vertex> path;
  NavmeshSites sites;
  /// The number of faces of the navigation mesh.
  std::uint64_t faces;
};

std::unique_ptr<Output> path_output(const Found& found, const InputView& input);
std::unique_ptr<Output> snapped_path_output(const Found& found, const InputView& input, SnappedScene scene);

}  // namespace edgecase::navmesh_workload
