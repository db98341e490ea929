#pragma once

#include <optional>

#include "edgecase/checks/faces/incidence.hpp"

// What the checks of shadows share.

namespace edgecase::detail::checks {

/// 1 if the light is in front of the face, -1 if behind it, and 0 if in its plane or the face is flat. For a
/// polygon, the sign of the volume of the cone from the light.
int facing(Points points, std::span<const Index> face, const Point3& light);

/// Reports a face that the output takes as lit when it is not, or the reverse. The invariant is `facing`, or
/// `edge-on` if the true sign is 0.
void report_facing(const Geometry& mesh, Index face, const Point3& light, Findings& findings);

/// The winding number of a closed surface round the light. Nothing if a face passes too near the light to
/// tell.
std::optional<long> winding_number(const Geometry& mesh, const Point3& light);

/// Whether the triangles a, b, c and b, a, d lie in one plane and face the same way.
bool are_flush(const Point3& a, const Point3& b, const Point3& c, const Point3& d);

/// Reports `missing-quad`, or `missing-fold` if the four are coplanar, for the edge from a to b.
void report_missing_quad(Points points, Index a, Index b, Index c, Index d, Findings& findings);

}  // namespace edgecase::detail::checks
