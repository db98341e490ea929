#pragma once

#include "edgecase/checks/traverse/traversal.hpp"
#include "edgecase/topology/geometry.hpp"

namespace edgecase {

/// Takes the lexicographically least rotation, which is unique even when an index repeats. Linear time.
void rotate_to_least(std::span<Index> cycle);

/// Vertices sorted; each face rotated to start at its least index, keeping its direction; faces sorted.
Subcomplex canonical(Subcomplex output);

/// Each loop rotated to start at its least index; each ring sorted; each edge from its lesser end; edges
/// sorted.
Traversal canonical(Traversal traversal);

}  // namespace edgecase
