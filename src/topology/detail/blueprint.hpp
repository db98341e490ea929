#pragma once

#include <cstddef>
#include <vector>

#include "edgecase/topology/concepts.hpp"
#include "edgecase/topology/detail/large_vector.hpp"
#include "edgecase/topology/index_lists.hpp"

namespace edgecase::detail {

/// The adjacency of plain faces, found and checked once for all backends, from which `build` writes a mesh. A
/// side has the number of the corner that it leaves.
struct Blueprint {
  struct Border {
    Index side;  // the face's, across the edge
    Index origin;
    Index next;  // a position in `borders`
  };

  /// For each side, the next along its edge in a cycle by rising index: itself on a border.
  UnwrittenVector<Index> radial;
  /// Empty unless `manifold`.
  std::vector<Border> borders;
  Index edge_count = 0;
  bool manifold = true;
  bool oriented = true;
};

/// Throws CannotHold, naming the first offender, unless `holds` covers the faces.
Blueprint draw_blueprint(std::size_t vertex_count, const IndexLists& faces, Holds holds);

}  // namespace edgecase::detail
