#pragma once

#include <array>
#include <span>

#include "edgecase/checks/findings.hpp"

namespace edgecase::detail::checks {

/// Reports `tiles-face` if triangles between the corners of a polygon fold over, or cover a hole in it. They
/// may all be reversed. What floats cannot resolve is let pass: a triangle narrower than `float_tolerance` of
/// the polygon's largest coordinate.
///
/// Only a polygon with a clear inside is judged. It is flat to within a share of that tolerance, and its
/// sides meet only at corners that they share by their indices, or run along each other from end to end.
void check_spills(Points points, std::size_t face, std::span<const Index> polygon,
                  std::span<const std::array<Index, 3>> triangles, Findings& findings);

}  // namespace edgecase::detail::checks
