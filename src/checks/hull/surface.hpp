#pragma once

#include <array>
#include <vector>

#include "edgecase/checks/findings.hpp"

namespace edgecase::detail::checks {

struct Surface {
  /// Whether it bounds a convex solid.
  bool valid = false;
  /// If so, its faces as outward triangles, none of them flat, and its extreme points.
  IndexLists triangles{};
  std::vector<Index> corners{};
  /// If not, the edges that fold inwards.
  std::vector<std::array<Index, 2>> folds{};
};

/// Checks that faces bound a convex solid. Each must have three or more distinct corners, and the corners
/// must span space.
///
/// Convex edges do not prove that: a surface can wind twice round a vertex. But if the outline in the view of
/// turn() is convex and goes round once, then the faces that look at the viewer tile it, and so do the
/// others. Each half is then the graph of a function, which convex edges make concave for the one half and
/// convex for the other.
Surface check_surface(Points points, const IndexLists& faces, Findings& findings);

}  // namespace edgecase::detail::checks
