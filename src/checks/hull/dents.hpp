#pragma once

#include "edgecase/checks/findings.hpp"

namespace edgecase::detail::checks {

/// Raises the size of `convex` to the depth at which an inward fold lies under the true hull of the vertices.
/// A deep dent can have only slight folds, if it is finely divided or has slivers along its creases.
///
/// `hull` is that true hull. The ends and the middle of each fold are tried, within a fixed budget of work.
void measure_dents(Points points, const IndexLists& hull, std::span<const std::array<Index, 2>> folds,
                   Findings& findings);

}  // namespace edgecase::detail::checks
