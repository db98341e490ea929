#pragma once

#include "edgecase/topology/geometry.hpp"

namespace edgecase::navmesh_workload {

/// Throws UnfitInput where the ground crosses or overlaps itself in plan, or the sides of one obstacle cross.
/// It sweeps with exact signs, and builds no mesh.
void require_fit_scene(const Geometry& ground, const Geometry& obstacles);

}  // namespace edgecase::navmesh_workload
