#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "edgecase/checks/violation.hpp"

namespace edgecase {

/// What a backend answers when it is walked.
struct Traversal {
  /// The vertices around each face, in the face's direction, from any of them.
  IndexLists loops;
  /// The neighbours of each vertex, each once, in any order.
  IndexLists rings;
  /// Each edge once, either way round, in any order.
  std::vector<std::array<Index, 2>> edges;

  bool operator==(const Traversal&) const = default;
};

/// Compares the answers with the plain mesh, which need be neither manifold nor orientable. Its edges are the
/// pairs of different vertices that follow one another in some face.
Violations check_traversal(std::size_t vertex_count, const IndexLists& faces, const Traversal& traversal);

}  // namespace edgecase
