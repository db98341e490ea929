#pragma once

#include "edgecase/checks/subdivide/subdivision.hpp"
#include "edgecase/lab/workload.hpp"
#include "edgecase/topology/fit.hpp"

// What `subdivide` and `patches` make of their input.
namespace edgecase {

/// The input as an oriented manifold.
struct RepairedCage {
  Cage cage;
  /// Its faces are the cage's.
  Fitted fitted;
};

enum class Faces {
  /// Any polygons, which will be cut into quads.
  to_quads,
  /// Any polygons, of which the triangles will be cut into triangles.
  mixed,
  triangles,
};

/// Throws as repair_mesh() does, and InputError if no face is left.
RepairedCage repair_cage(const Geometry& input, Faces faces, bool strict);

/// Texture coordinates by point, or by corner if the corners at some vertex differ. NaN means no value.
SiteValues<2> texture_attribute(std::span<const Point2> by_corner, const IndexLists& faces,
                                std::size_t points);

/// For the fuzzer: sometimes moves the points to a coarse lattice, where they repeat and angles tie.
void aim_at_lattice(Input& input, Random& random);

}  // namespace edgecase
