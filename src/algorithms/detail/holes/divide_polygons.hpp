#pragma once

// The repairs that `fit` cannot make well, since it sees no positions. `points` are always those of the
// vertices before any repair.

#include <span>

#include "edgecase/predicates/adaptive.hpp"
#include "edgecase/predicates/runtime_kernel.hpp"
#include "edgecase/topology/fit.hpp"
#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail {

/// As `fit`, which would make two faces of a keyhole, and so cover its hole. A face that reaches a hole by a
/// slit, or touches it at a corner, first becomes the triangles that tile it: the repair `tiled_keyholes`.
Fitted fit_with_keyholes(std::span<const Point3> points, const IndexLists& faces, Holds holds,
                         const RuntimeKernel& kernel);

/// Replaces each polygon that is no convex quad by triangles that tile it, if it has any. Where one of their
/// diagonals is an edge already, as on the back of a two-sided face, the mesh is fitted to `holds` again.
void tile_polygons(Fitted& mesh, std::span<const Point3> points, Holds holds, const RuntimeKernel& kernel);

enum class KeepQuads { none, convex };

/// Spans each polygon as a hole would be, by diagonals that are no edges yet. So a surface stays one, and the
/// triangles of a flat polygon do not overlap unless the diagonals inside it are taken.
void divide_polygons(Fitted& mesh, std::span<const Point3> points, KeepQuads keep = KeepQuads::none,
                     const RuntimeKernel& kernel = Erased<Adaptive>());

}  // namespace edgecase::detail
