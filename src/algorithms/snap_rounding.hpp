#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "edgecase/algorithms/failure.hpp"
#include "edgecase/algorithms/segment.hpp"
#include "edgecase/predicates/runtime_kernel.hpp"
#include "edgecase/predicates/snap.hpp"
#include "edgecase/topology/index_lists.hpp"

namespace edgecase {

/// A pixel is hot if it holds an end of a segment, or the exact crossing of two. The rules differ in which
/// hot pixels a segment is led through.
enum class SnapRule : std::uint8_t {
  /// Hobby's: all that it meets. It moves by at most half a pixel on each axis.
  hobby,
  /// Halperin and Packer's: Hobby's, again on each link until none meets a hot pixel but its own two. Every
  /// vertex is then half a pixel or more from every other link, but a segment may drift far.
  iterated,
  /// Hershberger's: all that it meets, except pins, whose only vertex is their centre already. It is pulled
  /// taut round those. It moves no more than under Hobby's rule, and rounding again changes nothing.
  stable,
};

/// Two links of the polylines are the same, or meet at most in an end of both. No pixel's centre lies inside
/// a link.
struct SnapRounding {
  /// The hot pixels as lattice points, in lexicographic order. Each is on some polyline.
  std::vector<Point2> pixels;
  /// For each segment, its pixels from that of its first end to that of its second, none of them twice. A
  /// segment within one pixel has only that one.
  IndexLists polylines;
};

/// Rounds the arrangement of some segments, which are not yet rounded, to a grid that covers their ends. It
/// is exact for all finite doubles and any spacing. Where the centre of an end's pixel is beyond the largest
/// double, that coordinate first moves one spacing towards zero.
///
/// Throws std::invalid_argument for an end off the grid, and std::length_error if the segments are cut more
/// than 2^25 times, by each other or by hot pixels.
SnapRounding snap_round(std::span<const Segment> segments, const SnapGrid& grid,
                        SnapRule rule = SnapRule::hobby);

/// The same, with `kernel` in place of `Adaptive` to decide which segments cross. It is asked the polynomial
/// `direction_turn` of the unrounded ends, which `Snap` answers exactly. Which pixel holds a point, and which
/// pixels a segment meets, is part of the rounding and always exact. An inexact kernel may miss a crossing,
/// and one that it invents throws Contradiction or adds a hot pixel.
SnapRounding snap_round_under(std::span<const Segment> segments, const SnapGrid& grid, SnapRule rule,
                              const RuntimeKernel& kernel);

}  // namespace edgecase
