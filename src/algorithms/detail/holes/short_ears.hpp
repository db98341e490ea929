#pragma once

#include "edgecase/algorithms/detail/holes/loop_plan.hpp"

namespace edgecase::detail {

/// Cuts ears off a loop in a local frame until `keep` corners remain, at least 3, or no diagonal is free. The
/// shortest diagonal goes first, among the ears that are convex and empty as seen along the loop's normal if
/// there are any. So a loop that looks simple from there gets triangles that do not overlap, if its diagonals
/// are free.
LoopPlan cut_short_ears(std::span<const Point3> at, const IsJoined& is_joined, std::size_t keep);

}  // namespace edgecase::detail
