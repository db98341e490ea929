#pragma once

#include "edgecase/checks/arithmetic/exact.hpp"

namespace edgecase::detail::checks {

/// The convex hull of vertices that span space, in outward triangles, none of them flat. Expected time n log
/// n.
///
/// The check of hulls needs it only to measure outputs that are known to be wrong. CGAL 5.5's convex_hull_3
/// cannot replace it: when that returns indices it takes inexact traits, and it does not orient a lone
/// tetrahedron outwards.
IndexLists reference_hull(Points points, std::span<const Index> vertices);

}  // namespace edgecase::detail::checks
