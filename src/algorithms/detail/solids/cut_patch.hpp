#pragma once

#include <array>
#include <span>
#include <vector>

#include "edgecase/algorithms/results.hpp"

namespace edgecase::detail {

/// Triangles to take the place of some faces of a mesh. Side 3t + i leaves corner i of triangle t.
struct CutPatch {
  struct Triangle {
    /// Slots of the mesh, or `first_new` + i for new vertex i.
    std::array<Index, 3> corners;
    /// The face that it is part of. Null in a cap.
    Face source;
  };

  Index first_new = 0;
  /// For each new vertex, its point of the section.
  std::vector<Index> points;
  std::vector<Triangle> triangles;
  /// For each side, its twin. `no_point` on the rim, where the patch meets a face that stays.
  std::vector<Index> twins;

  static Index next(Index side) { return side % 3 == 2 ? side - 2 : side + 1; }
  Index origin(Index side) const { return triangles[side / 3].corners[side % 3]; }
  Index target(Index side) const { return origin(next(side)); }
  Index side_count() const { return static_cast<Index>(3 * triangles.size()); }
};

/// A side that lies in the plane of a cut.
struct Seam {
  Index side;
  /// Its ends, as points of the section. Where points coincide, the first stands for all.
  Index from, to;
  /// 0 for the side of a wall. Caps are stacked by winding number: 1, 2, ... face up, and -1, -2, ... down.
  int layer;
};

/// Sets the patch's twins, and gives each fan of triangles round a point of the section its own new vertex,
/// which makes the result manifold. On entry, several fans may share a new vertex. Throws NotASolid, or
/// Contradiction.
void stitch(CutPatch& patch, std::vector<Seam> seams, std::span<const Point3> places);

}  // namespace edgecase::detail
