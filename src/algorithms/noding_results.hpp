#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "edgecase/algorithms/segment.hpp"
#include "edgecase/predicates/crossing.hpp"
#include "edgecase/topology/index_lists.hpp"

namespace edgecase {

/// Segments as polylines through shared vertices. The ends are numbered first, and then the crossings.
struct Noding {
  /// The distinct ends of the segments, in lexicographic order.
  std::vector<Point2> ends;
  /// The two segments that define each.
  std::vector<std::array<Index, 2>> crossings;
  /// For each segment, its vertices from its first end to its second. A point has one.
  IndexLists polylines;

  std::size_t vertex_count() const { return ends.size() + crossings.size(); }
};

inline SegmentCrossing definition(std::span<const Segment> segments, const std::array<Index, 2>& crossing) {
  const Segment &s = segments[crossing[0]], &t = segments[crossing[1]];
  return {s[0], s[1], t[0], t[1]};
}

struct RoundingOptions {
  /// The most rounds that cut. A cascade may double in every round, so it also stops before the later rounds
  /// make 16 times the cuts of the first and 10,000 more, or 2^24.
  std::size_t rounds = 20;
  /// Computes crossings in floats, and not in doubles.
  bool single_precision = false;
  /// Computes crossings exactly, and takes the nearest doubles. It overrides `single_precision`.
  bool nearest = false;
};

/// What one round found, on the pieces that the round before had left.
struct NodingRound {
  std::size_t pieces = 0;
  std::size_t crossings = 0;
  /// Ends that lie inside another piece.
  std::size_t touches = 0;
};

struct RoundedNoding {
  /// A crossing of two pieces is defined by the segments that they came from, whether or not those cross.
  Noding noding;
  /// For every vertex. No two are equal.
  std::vector<Point2> points;
  /// Exact arithmetic would find nothing after the first round: all that follows is extraneous.
  std::vector<NodingRound> cascade;
  /// Whether the last round found nothing. Otherwise what it found is left uncut.
  bool settled = false;
};

}  // namespace edgecase
