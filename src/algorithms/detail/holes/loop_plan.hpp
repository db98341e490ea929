#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "edgecase/predicates/runtime_kernel.hpp"
#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail {

/// Three corners of a loop, by their positions in it.
struct Ear {
  Index before, tip, after;
};

/// A triangulation of a loop in space.
struct LoopPlan {
  /// In an order in which they can be cut off. If `rest` is empty, the last one closes the loop.
  std::vector<Ear> ears;
  /// The corners, in order, of what remains when every diagonal that would finish it is an edge already. It
  /// is closed by a fan round a new vertex.
  std::vector<Index> rest;
};

/// Whether an edge joins two corners already, so that it cannot be a diagonal.
using IsJoined = std::function<bool(Index, Index)>;

/// Clips ears until at most `optimal_edges` corners remain, and gives the rest the triangulation of least
/// area, in cubic time. Areas are compared in doubles, since every plan closes the loop correctly.
LoopPlan plan_loop(std::span<const Point3> corners, const IsJoined& is_joined, std::size_t optimal_edges,
                   const RuntimeKernel& kernel);

/// Clips ears off a loop, given in_local_frame, until `keep` corners remain (at least 3) or no diagonal is
/// free. The shortest diagonal goes first. Ears that the kernel finds convex and empty, as projected along
/// the loop's normal, go before the others, so a loop that is simple in that view gets no overlaps.
///
/// This is not EarFinder, which gives up on a loop that has no true ear: a hole in space must always close.
LoopPlan cut_short_ears(std::span<const Point3> at, const IsJoined& is_joined, std::size_t keep,
                        const RuntimeKernel& kernel);

}  // namespace edgecase::detail
