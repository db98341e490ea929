#pragma once

#include <vector>

#include "edgecase/checks/arithmetic/exact_vectors.hpp"

namespace edgecase::detail::checks::queries {

/// The hull of at least one point, of any dimension, with its Gauss map.
struct ConvexBody {
  explicit ConvexBody(Points points);

  /// The directions from one normal to another, less than a half turn away. An edge is furthest in them all.
  struct Arc {
    Index from, to;
    /// An end of that edge.
    Index vertex;
  };

  /// A vertex that lies furthest in a direction, by trying them all.
  Index furthest(const Vector& direction) const;

  std::vector<Vector> vertices;
  std::vector<std::vector<Index>> neighbours;
  /// Those of the faces. A polygon has those of its sides too, and a segment four all round it.
  std::vector<Vector> normals;
  /// The first starts at normal 0, and each other at a normal that an earlier one has reached.
  std::vector<Arc> arcs;
};

}  // namespace edgecase::detail::checks::queries
