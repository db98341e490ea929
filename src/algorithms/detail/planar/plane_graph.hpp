#pragma once

#include <span>
#include <vector>

#include "edgecase/algorithms/detail/planar/constrained_triangulation.hpp"
#include "edgecase/topology/detail/groups.hpp"

namespace edgecase::detail {

/// The planar graph of some constraints. Its nodes are the distinct sites, numbered by x and then y. Its
/// edges, called pieces, are the constraints cut at every site on them, with overlaps merged. The sweep line
/// leans a little, so the upper end of a vertical piece counts as its right end.
///
/// A gap is the space above a piece, up to the next one. Gap p + 1 lies above piece p, and gap 0 below all.
struct PlaneGraph {
  /// Nodes, with from < to.
  struct Piece {
    Index from, to;
  };

  /// For each node, the first site that is there.
  std::vector<Index> sites;
  /// For each site, its node.
  std::vector<Index> nodes;
  /// By left end, and then from the bottom up.
  std::vector<Piece> pieces;
  /// Node v starts the pieces from first_out[v] to before first_out[v + 1].
  std::vector<Index> first_out;
  /// For each node, the pieces that end there, from the bottom up.
  IndexLists incoming;
  /// For each node, the gap that passes just below it.
  std::vector<Index> gap_under;
  /// For each piece, the constraints along it.
  IndexLists constraints;

  Index node_count() const { return static_cast<Index>(sites.size()); }
  Index piece_count() const { return static_cast<Index>(pieces.size()); }

  static Index gap_above(Index piece) { return piece + 1; }
  /// The gap just below the left end of the piece.
  Index gap_below(Index piece) const {
    const Index from = pieces[piece].from;
    return piece == first_out[from] ? gap_under[from] : gap_above(piece - 1);
  }
  /// Whether the constraint runs from left to right, as its pieces do.
  bool runs_forward(const Constraint& constraint) const {
    return nodes[constraint.from] < nodes[constraint.to];
  }
};

/// Throws ConstraintsCross, or Contradiction.
PlaneGraph plane_graph(const Sites& sites, std::span<const Constraint> constraints);

/// The winding number in each gap.
std::vector<int> windings_of(const PlaneGraph& graph, std::span<const Constraint> constraints);

/// For each constraint, its pieces from left to right.
Groups<Index> pieces_of(const PlaneGraph& graph, std::size_t constraint_count);

/// Tells in logarithmic time whether two nodes are the ends of a piece.
class PieceFinder {
 public:
  explicit PieceFinder(const PlaneGraph& graph);

  bool joins(Index a, Index b) const;

 private:
  std::span<const Index> first_out_;
  /// The right ends of the pieces, sorted within each node's range.
  std::vector<Index> ends_;
};

}  // namespace edgecase::detail
