#pragma once

#include <span>
#include <string>
#include <vector>

#include "edgecase/checks/arrange/plane_subdivision.hpp"
#include "edgecase/checks/arrange/sweep.hpp"
#include "edgecase/checks/findings.hpp"

namespace edgecase::detail::checks::arrangement {

/// "(0.5, 12)", to a double's precision.
std::string spelled(const Near& point);
std::string spelled(const Point2& point);

/// The ends of the segments, whose extent sizes are shares of.
std::vector<Point3> corners_of(Segments segments);

/// Whether some edges, and points given as edges with equal ends, meet only in ends of both: `edges-cross`,
/// `vertex-on-edge`, `repeated-edge`. `unit` is the length of 1 in their coordinates. It stops after some
/// thousand offenders. With none, the result is their whole arrangement.
Reference check_planar(Segments edges, Length unit, Findings& findings);

/// Whether a mesh has the reference's edges and bounded faces. `place` gives each of the mesh's vertices its
/// number in the reference, one to one.
void check_subdivision(const Reference& reference, std::span<const Index> place, const PlaneSubdivision& mesh,
                       Findings& findings);

}  // namespace edgecase::detail::checks::arrangement
