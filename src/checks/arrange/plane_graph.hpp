#pragma once

#include <span>
#include <string>
#include <vector>

#include "edgecase/checks/arrange/plane_subdivision.hpp"
#include "edgecase/checks/arrange/sweep.hpp"
#include "edgecase/checks/findings.hpp"

namespace edgecase::detail::checks::arrangement {

/// "(0.5, 12)", to a double's precision.
std::string format_point(const ApproximatePoint& point);
std::string format_point(const Point2& point);

/// The ends of the segments. Sizes are reported as shares of their extent.
std::vector<Point3> corners_of(Segments segments);

/// Checks that edges meet only in ends of both. An edge with equal ends is a point. Reports `edges-cross`,
/// `vertex-on-edge` and `repeated-edge`, and stops after some thousand offenders. `unit` is the length of 1
/// in the edges' coordinates. If there is no offender, the result is their whole arrangement.
ExactArrangement check_planar(Segments edges, Length unit, Findings& findings);

/// Checks that a mesh has the reference's edges and bounded faces. `place` maps the mesh's vertices to the
/// reference's, one to one.
void check_subdivision(const ExactArrangement& reference, std::span<const Index> place,
                       const PlaneSubdivision& mesh, Findings& findings);

}  // namespace edgecase::detail::checks::arrangement
