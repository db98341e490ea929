#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail {

/// A triangle of corners of a loop, by their places in it.
struct Ear {
  Index before, tip, after;
};

/// How to span a loop in space with triangles.
struct LoopPlan {
  /// In an order in which they can be cut off. The last is the whole of what is left, unless `rest` remains.
  std::vector<Ear> ears;
  /// The corners, in order, of a part that free diagonals cannot span. It needs a vertex of its own.
  std::vector<Index> rest;
};

/// Whether an edge joins two corners already, so that it cannot be a diagonal.
using IsJoined = std::function<bool(Index, Index)>;

/// Cuts off ears until at most `optimal_edges` corners remain, and spans those with the least weight, in
/// cubic time. Floating point decides, since every plan is a right one.
LoopPlan plan_loop(std::span<const Point3> corners, const IsJoined& is_joined, std::size_t optimal_edges);

/// The area of a triangle in a local frame, plus a term that grows as it thins. That term is too small to
/// matter except between equal areas, as in a flat loop, and for a triangle that is flat to within 1e-9.
double triangle_weight(const Point3& a, const Point3& b, const Point3& c);

}  // namespace edgecase::detail
