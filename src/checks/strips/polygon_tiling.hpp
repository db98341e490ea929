#pragma once

#include <array>
#include <span>

#include "edgecase/checks/findings.hpp"

namespace edgecase::detail::checks {

/// Reports `tiles-face` if triangles between the corners of a polygon fold over, or cover a hole in it. They
/// may all be reversed. A triangle narrower than `float_tolerance` of the polygon's largest coordinate is
/// ignored, since floats cannot resolve it.
///
/// Only a polygon with a well-defined inside is checked. It must be flat to within a quarter of that
/// tolerance, and its sides must meet only at corners that they share by index, or coincide from end to end.
void check_polygon_tiling(Points points, std::size_t face, std::span<const Index> polygon,
                          std::span<const std::array<Index, 3>> triangles, Findings& findings);

}  // namespace edgecase::detail::checks
