#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "edgecase/predicates/kernel.hpp"
#include "edgecase/topology/handles.hpp"

namespace edgecase::detail {

/// An edge named by its two vertices. Unlike a handle, that stays valid across flips.
using Ends = std::array<Vertex, 2>;

/// The edges to flip, in order, so that a triangulation gains an edge from `from` to `to`. `crossed` lists
/// the edges that this segment crosses, in order, each from its right end to its left. `orient` is orient2d.
///
/// The crossed edges' left ends form a chain. All the crossed edges at a convex vertex of the chain can be
/// flipped away from it, and a chain that is not empty has such a vertex. So k edges take at most k^2 flips,
/// whatever the kernel says. Throws Contradiction if wrong signs leave no edge to flip.
std::vector<Ends> flips_to_insert_edge(Vertex from, std::span<const Ends> crossed, Vertex to,
                                       const std::function<Sign(Vertex, Vertex, Vertex)>& orient);

}  // namespace edgecase::detail
