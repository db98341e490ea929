#pragma once

// Finds the points or segments that may meet a segment, so that the kernel is asked about few pairs. It works
// in doubles and is conservative: it misses nothing, whatever overflows or underflows.

#include <cstddef>
#include <span>
#include <vector>

#include "edgecase/algorithms/detail/spatial/box_tree.hpp"
#include "edgecase/algorithms/segment.hpp"

namespace edgecase::detail::segments {

/// The axis on which a segment is longest. Its ends differ there, unless it is a point.
std::size_t long_axis(const Segment& segment);

/// Sets `found` to the points that may lie within `reach` of the segment on each axis. `tree` is their
/// tree_of_points.
void find_points_near(const Segment& segment, double reach, std::span<const Point2> points,
                      const BoxTree<2>& tree, std::vector<Index>& found);

/// The pairs of segments that may meet. Each segment is a point of four coordinates in a BoxTree, so a node
/// bounds the first ends and the second ends separately, and is skipped when both lie on one side of the
/// query. Long parallel diagonals, whose own boxes all overlap, therefore cost no more than short segments.
class CandidatePairs {
 public:
  explicit CandidatePairs(std::span<const Segment> segments);

  /// The segment at a position in the tree's order, in which neighbours follow each other.
  Index at(std::size_t position) const { return tree_.ids()[position]; }

  /// Sets `found` to the segments that may meet the one at this position, other than in an end of both. Of
  /// two segments only the longer finds the other. A pair is left out only if it is further apart than a
  /// determinant in floats could err, so that this filter does not hide an inexact kernel's mistakes.
  void partners(std::size_t position, std::vector<Index>& found) const;

 private:
  BoxTree<4> tree_;
  /// By position, each with its lexicographically lower end first.
  std::vector<Segment> segments_;
  /// For each node, the length of its shortest segment.
  std::vector<double> shortest_;
};

}  // namespace edgecase::detail::segments
