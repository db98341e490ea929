#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "edgecase/topology/concepts.hpp"
#include "edgecase/topology/errors.hpp"
#include "edgecase/topology/index_lists.hpp"

namespace edgecase {

/// Faces that `build` accepts, and how they came from the given ones.
struct Fitted {
  /// The given vertices, which keep their numbers, and then the copies.
  Index vertex_count = 0;
  IndexLists faces;
  /// For each added vertex, in order, the given vertex whose position it shares.
  std::vector<Index> copied_vertices;
  /// For each face, the given face that it is or is part of.
  std::vector<Index> source_faces;
  /// How often each kind of repair was made. Kinds that were not needed are absent.
  std::map<std::string, std::size_t> repairs;

  /// The given vertex that `v` is, or is a copy of.
  Index given_vertex(Index v) const {
    const std::size_t given = vertex_count - copied_vertices.size();
    return v < given ? v : copied_vertices.at(v - given);
  }
};

/// Makes the repairs that a backend needs, and no others. It sees no positions, so the triangles of a concave
/// polygon may overlap. Throws CannotHold for an index out of range, and for a non-orientable surface unless
/// `holds` allows one.
Fitted fit(std::size_t vertex_count, IndexLists faces, Holds holds);

}  // namespace edgecase
