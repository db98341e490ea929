#pragma once

// Exact questions about unrounded segments and the pixels of a grid. Each is first tried in doubles, in units
// of pixels, where nothing overflows.

#include <array>

#include "edgecase/predicates/snap.hpp"

namespace edgecase::detail::segments {

/// An unrounded point, as its pixel and its offset from that pixel's centre: it lies exactly at `pixel *
/// spacing + phase` from the grid's corner.
struct PlacedPoint {
  Point2 pixel{};
  Point2 phase{};
  /// The position in units of pixels, with an error of at most 2^-52 times the larger of its size and 1.
  Point2 near = pixel;

  bool is_centre() const { return phase == Point2{}; }
};

using PlacedSegment = std::array<PlacedPoint, 2>;

/// Finds a point's pixel. Where the pixel's centre would overflow, it first moves `point` one spacing towards
/// zero.
PlacedPoint place(Point2& point, const SnapGrid& grid);

/// The pixel that holds the crossing of two segments, which cross in one point inside both. If they do not,
/// it gives a pixel near `s` or throws Contradiction.
Point2 pixel_of_crossing(const PlacedSegment& s, const PlacedSegment& t, double spacing);

/// Positive when a pixel's centre or corner, given in pixels, is on the left of the segment.
Sign side_of_grid_point(const PlacedSegment& segment, const Point2& point, double spacing);

/// Whether the segment has a point in the pixel, which holds its left and lower sides.
bool meets_pixel(const PlacedSegment& segment, const Point2& pixel, double spacing);

}  // namespace edgecase::detail::segments
