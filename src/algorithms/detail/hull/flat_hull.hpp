#pragma once

#include <algorithm>
#include <utility>

#include "edgecase/algorithms/detail/hull/planar_hull.hpp"
#include "edgecase/algorithms/detail/points/first_meshes.hpp"
#include "edgecase/algorithms/results.hpp"

namespace edgecase::detail {

template <TriangleMesh Mesh>
[[gnu::noinline]] Hull<Mesh> flat_hull(Outline&& outline) {
  const auto corners = static_cast<Index>(outline.corners.size());
  return {.dimension = static_cast<int>(std::min<Index>(corners, 3)) - 1,
          .mesh = corners < 3 ? Mesh() : fan<Mesh>(corners),
          .vertices = std::move(outline.corners),
          .expansions = outline.expansions};
}

}  // namespace edgecase::detail
