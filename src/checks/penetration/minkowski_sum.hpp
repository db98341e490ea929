#pragma once

#include "edgecase/checks/penetration/convex_body.hpp"

// Where the origin lies to the sum of two bodies. A length is 0 only if it truly is.

namespace edgecase::detail::checks::queries {

/// The greatest direction . p over the sum.
Exact reach_of_sum(const ConvexBody& a, const ConvexBody& b, const Vector& direction);

/// From the origin to the sum.
Length distance_to_sum(const ConvexBody& a, const ConvexBody& b);

/// From the origin, which the sum must hold, to its boundary: the least offset of all its facets. If
/// `in_plane`, every z is 0 and the boundary is that within the plane.
Length depth_in_sum(const ConvexBody& a, const ConvexBody& b, bool in_plane);

}  // namespace edgecase::detail::checks::queries
