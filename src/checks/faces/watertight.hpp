#pragma once

#include "edgecase/checks/faces/incidence.hpp"

namespace edgecase::detail::checks {

/// Checks that faces are a closed, oriented manifold by their indices. Reports `index-range`, `face-size`,
/// `distinct-indices`, `manifold` for an edge or a vertex, `oriented` and `closed`. Returns false only when
/// an index is out of range, so that no further check is possible.
bool check_watertight(std::size_t point_count, const IndexLists& faces, Findings& findings);

}  // namespace edgecase::detail::checks
