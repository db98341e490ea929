#pragma once

#include "edgecase/checks/arithmetic/span.hpp"
#include "edgecase/checks/faces/incidence.hpp"

namespace edgecase::detail::checks {

/// Reports `no-point-outside` for the points outside the convex hull of an output's vertices, by their
/// distance from it. The test does not depend on the output's faces, so no other fault can hide a lost point.
///
/// `dimension` is that of all the points. `hull.points` are those of usage.vertices, and `span` is theirs. If
/// they span space, `hull.faces` are the outward triangles of their convex hull, in the input's indices.
void check_containment(Points points, int dimension, const Usage& usage, Geometry hull, const Span& span,
                       Findings& findings);

}  // namespace edgecase::detail::checks
