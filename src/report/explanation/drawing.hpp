#pragma once

#include <vector>

#include "edgecase/records/blamed_point.hpp"
#include "edgecase/report/page/html.hpp"
#include "edgecase/topology/geometry.hpp"

namespace edgecase::reporting {

struct Scene {
  /// Its points, lines and the sides of its faces are drawn.
  const Geometry& input;
  /// Its faces and lines are drawn.
  const Geometry& returned;
  /// The input points to mark and to keep in view.
  std::vector<Index> marked;
  /// Whether to show all the input, where it is small enough to read, or to close in on the marked points.
  bool whole = false;
  /// Whether to draw the triangle of the first three marked points, and the circle through them.
  bool triangle = false;
  bool circle = false;
  /// A new point to mark. The view is then of the segments that define it.
  const BlamedPoint* blamed = nullptr;
  /// A patch of a cutting plane, whose lines are drawn.
  const Geometry* plane = nullptr;
};

/// An SVG figure. Points that lie almost in a line or a plane are drawn with the thin direction stretched, as
/// the caption then says; that keeps which side of what each point is on.
Html figure(const Scene& scene, const Html& caption);

}  // namespace edgecase::reporting
