#pragma once

#include <vector>

#include "edgecase/checks/arithmetic/exact_vectors.hpp"

namespace edgecase::detail::checks::contacts {

/// The hull of at least one point, of any dimension, with its Gauss map.
struct ConvexBody {
  explicit ConvexBody(Points points);

  /// An arc of the Gauss map: the directions from one normal to another, less than a half turn away. One edge
  /// of the body is extreme in all of them.
  struct Arc {
    Index from, to;
    /// An end of that edge.
    Index vertex;
  };

  /// A vertex that lies furthest in a direction, by trying them all.
  Index furthest(const Vector& direction) const;

  std::vector<Vector> vertices;
  std::vector<std::vector<Index>> neighbours;
  /// The normals of the faces. A polygon also has those of its sides, and a segment has four all round it.
  std::vector<Vector> normals;
  /// The first arc starts at normal 0, and each later one at a normal that an earlier arc has reached.
  std::vector<Arc> arcs;
};

}  // namespace edgecase::detail::checks::contacts
