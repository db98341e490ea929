#include "edgecase/algorithms/detail/planar/plane_graph.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <set>
#include <utility>

namespace edgecase::detail {
namespace {

/// Builds a PlaneGraph by a sweep, which tests each node against the pieces just above and below it. Two
/// pieces are thus known to be in order both where they become neighbours and where they stop being so, which
/// proves that they do not cross in between.
class GraphSweep {
 public:
  GraphSweep(const Sites& sites, std::span<const Constraint> constraints)
      : sites_(sites), status_(Order{this}), piece_of_(constraints.size()) {
    number_nodes();
    spans_.reserve(constraints.size());
    for (const Constraint& constraint : constraints) {
      const Index a = graph_.nodes.at(constraint.from), b = graph_.nodes.at(constraint.to);
      spans_.push_back({std::min(a, b), std::max(a, b)});
    }
  }

  PlaneGraph run() && {
    const auto at_end = [&](Index PlaneGraph::Piece::*end) {
      return Groups<Index>(graph_.node_count(), [&](const auto& add) {
        for (Index c = 0; c < spans_.size(); ++c) {
          if (spans_[c].from != spans_[c].to) add(spans_[c].*end, c);
        }
      });
    };
    const Groups<Index> starting = at_end(&PlaneGraph::Piece::from), ending = at_end(&PlaneGraph::Piece::to);
    for (Index v = 0; v < graph_.node_count(); ++v) {
      leaving_.assign(starting[v].begin(), starting[v].end());
      open_pieces(v, close_pieces(v, ending[v]));
    }
    graph_.first_out.push_back(graph_.piece_count());
    return std::move(graph_);
  }

 private:
  struct Node {
    Index index;
  };
  /// Any two pieces compare equal, so the multiset keeps each where its insertion hint puts it.
  struct Order {
    using is_transparent = void;
    const GraphSweep* sweep;

    bool operator()(Index /*piece*/, Index /*other*/) const { return false; }
    bool operator()(Index piece, Node v) const { return sweep->side(piece, v.index) == Sign::positive; }
  };
  using Place = std::multiset<Index, Order>::const_iterator;

  // The sweep uses stable_sort, because a merge sort stays in bounds even when wrong signs are no order.
  void number_nodes() {
    std::vector<Index> order(sites_.size());
    std::iota(order.begin(), order.end(), Index{0});
    std::ranges::stable_sort(order, [&](Index a, Index b) { return sites_.compare(a, b) == Sign::negative; });
    graph_.nodes.resize(order.size());
    for (const Index site : order) {
      if (graph_.sites.empty() || sites_.compare(graph_.sites.back(), site) != Sign::zero) {
        graph_.sites.push_back(site);
      }
      graph_.nodes[site] = graph_.node_count() - 1;
    }
  }

  Sign orient(Index a, Index b, Index c) const {
    return sites_.orient(graph_.sites[a], graph_.sites[b], graph_.sites[c]);
  }

  /// Positive when the node lies above the piece.
  Sign side(Index piece, Index v) const {
    const auto along = graph_.constraints[piece];
    if (std::ranges::any_of(along, [&](Index c) { return spans_[c].to == v; })) return Sign::zero;
    return orient(spans_[along[0]].from, spans_[along[0]].to, v);
  }

  /// Ends the pieces that reach v, and returns the place of the one above it.
  Place close_pieces(Index v, std::span<const Index> ending) {
    auto low = ending.empty() ? status_.lower_bound(Node{v}) : piece_of_[ending[0]];
    auto high = low;
    Sign below = Sign::positive, above = Sign::negative;
    while (low != status_.begin() && (below = side(*std::prev(low), v)) == Sign::zero) --low;
    while (high != status_.end() && (above = side(*high, v)) == Sign::zero) ++high;
    if (below == Sign::negative || above == Sign::positive) report_crossing(v);

    arriving_.assign(low, high);
    std::size_t ended = 0;
    for (const Index piece : arriving_) {
      graph_.pieces[piece].to = v;
      for (const Index c : graph_.constraints[piece]) {
        if (spans_[c].to == v) {
          ++ended;
        } else {
          leaving_.push_back(c);
        }
      }
    }
    if (ended != ending.size()) report_crossing(v);
    graph_.incoming.add(arriving_);
    graph_.gap_under.push_back(low == status_.begin() ? 0 : PlaneGraph::gap_above(*std::prev(low)));
    return status_.erase(low, high);
  }

  void open_pieces(Index v, Place above) {
    const auto turn = [&](Index c, Index d) {
      return spans_[c].to == spans_[d].to ? Sign::zero : orient(v, spans_[c].to, spans_[d].to);
    };
    if (leaving_.size() > 1) {
      std::ranges::stable_sort(leaving_, [&](Index c, Index d) { return turn(c, d) == Sign::positive; });
    }
    graph_.first_out.push_back(graph_.piece_count());
    for (auto first = leaving_.begin(); first != leaving_.end();) {
      const auto last =
          std::find_if(first + 1, leaving_.end(), [&](Index c) { return turn(*first, c) != Sign::zero; });
      const auto place = status_.insert(above, graph_.piece_count());
      graph_.pieces.push_back({v, v});
      graph_.constraints.add(std::span(first, last));
      for (; first != last; ++first) piece_of_[*first] = place;
    }
  }

  /// Two neighbours that pass v in the wrong order have crossed since they met.
  [[noreturn]] void report_crossing(Index v) const {
    const auto lower = std::adjacent_find(status_.begin(), status_.end(),
                                          [&](Index p, Index q) { return side(p, v) < side(q, v); });
    if (lower == status_.end()) throw Contradiction("the sweep has lost a segment");
    const Index c = graph_.constraints[*lower][0], d = graph_.constraints[*std::next(lower)][0];
    throw ConstraintsCross(std::min(c, d), std::max(c, d));
  }

  const Sites& sites_;
  PlaneGraph graph_;
  /// For each constraint, its ends as nodes.
  std::vector<PlaneGraph::Piece> spans_;
  /// The pieces on the sweep line, from the bottom up.
  std::multiset<Index, Order> status_;
  /// For each constraint on the sweep line, its piece.
  std::vector<Place> piece_of_;
  /// The pieces that arrive at the current node, and the constraints that leave it.
  std::vector<Index> arriving_, leaving_;
};

}  // namespace

PlaneGraph plane_graph(const Sites& sites, std::span<const Constraint> constraints) {
  return GraphSweep(sites, constraints).run();
}

std::vector<int> windings_of(const PlaneGraph& graph, std::span<const Constraint> constraints) {
  std::vector<int> windings(graph.pieces.size() + 1);
  for (Index piece = 0; piece < graph.piece_count(); ++piece) {
    int winding = windings[graph.gap_below(piece)];
    for (const Index c : graph.constraints[piece]) {
      winding += graph.runs_forward(constraints[c]) ? constraints[c].weight : -constraints[c].weight;
    }
    windings[PlaneGraph::gap_above(piece)] = winding;
  }
  return windings;
}

Groups<Index> pieces_of(const PlaneGraph& graph, std::size_t constraint_count) {
  return Groups<Index>(constraint_count, [&](const auto& add) {
    for (Index piece = 0; piece < graph.piece_count(); ++piece) {
      for (const Index c : graph.constraints[piece]) add(c, piece);
    }
  });
}

PieceFinder::PieceFinder(const PlaneGraph& graph) : first_out_(graph.first_out) {
  ends_.reserve(graph.pieces.size());
  for (const PlaneGraph::Piece& piece : graph.pieces) ends_.push_back(piece.to);
  for (Index v = 0; v < graph.node_count(); ++v) {
    std::sort(ends_.begin() + first_out_[v], ends_.begin() + first_out_[v + 1]);
  }
}

bool PieceFinder::joins(Index a, Index b) const {
  if (b < a) std::swap(a, b);
  return std::binary_search(ends_.begin() + first_out_[a], ends_.begin() + first_out_[a + 1], b);
}

}  // namespace edgecase::detail
