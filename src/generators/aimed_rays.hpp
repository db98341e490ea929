#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "edgecase/generators/random.hpp"
#include "edgecase/topology/ray.hpp"

namespace edgecase {

/// A ray aimed, to within rounding, at a triangle's first corner or at a point of the edge that starts there.
/// It starts a few edge lengths away, on either side, and its numbers are finite. One in four is special: it
/// runs along an axis, along the edge or in the triangle's plane, or starts at its target.
Ray aimed_ray(const std::array<Point3, 3>& triangle, Random& random);

/// `count` such rays, spread evenly over the triangles; none if there are no triangles. A triangle's rays are
/// seeded by its coordinates, so they stay the same when shrinking removes other triangles.
std::vector<Ray> aimed_rays(std::span<const Point3> points, const IndexLists& triangles, std::size_t count);

}  // namespace edgecase
