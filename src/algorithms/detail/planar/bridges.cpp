#include "edgecase/algorithms/detail/planar/bridges.hpp"

#include <algorithm>
#include <utility>

#include "edgecase/topology/detail/disjoint_sets.hpp"

namespace edgecase::detail {
namespace {

class BridgeBuilder {
 public:
  explicit BridgeBuilder(const RegionOutline& outline)
      : outline_(outline),
        graph_(outline.graph),
        rightward_(graph_.pieces.size(), no_point),
        latest_(outline.inside.size()) {}

  std::vector<Dart> run() && {
    DisjointSets components(graph_.node_count());
    for (const Index piece : outline_.boundary) {
      components.unite(graph_.pieces[piece].from, graph_.pieces[piece].to);
      rightward_[piece] =
          add_edge(graph_.pieces[piece].from, graph_.pieces[piece].to,
                   outline_.inside[PlaneGraph::gap_above(piece)], outline_.inside[graph_.gap_below(piece)]);
    }
    // Nodes are numbered from the left, so the least of a component is its leftmost.
    for (Index v = 0; v < graph_.node_count(); ++v) visit(v, components.find(v) == v);
    return std::move(darts_);
  }

 private:
  /// A corner of a loop, named by the dart that arrives there or by the one that leaves. A corner may face
  /// two gaps. Each then keeps the dart on its own side, which a bridge in the other gap does not change.
  struct Corner {
    Index dart = no_point;
    bool leaves = false;
  };

  void link(Index dart, Index next) {
    darts_[dart].next = next;
    previous_[next] = dart;
  }

  Index add_edge(Index from, Index to, bool inside_on_left, bool inside_on_right) {
    darts_.push_back({from, no_point, inside_on_left});
    darts_.push_back({to, no_point, inside_on_right});
    previous_.resize(darts_.size());
    return static_cast<Index>(darts_.size() - 2);
  }

  /// Bridges v to the latest corner of its gap. Returns the bridge's dart that leaves v.
  Index add_bridge(Index gap, Index v) {
    const Corner seen = latest_[gap];
    if (seen.dart == no_point) throw Contradiction("a hole sees no corner to its left");
    const Index leaving = seen.leaves ? seen.dart : darts_[seen.dart].next;
    const Index bridge = add_edge(darts_[leaving].origin, v, true, true);
    link(previous_[leaving], bridge);
    link(bridge + 1, leaving);
    return bridge + 1;
  }

  void visit(Index v, bool is_leftmost) {
    const Index under = graph_.gap_under[v];
    // The darts that leave v, counter-clockwise from straight down.
    ring_.clear();
    const auto add = [&](Index piece, Index reversed) {
      if (rightward_[piece] != no_point) ring_.push_back(rightward_[piece] + reversed);
    };
    for (Index piece = graph_.first_out[v]; piece < graph_.first_out[v + 1]; ++piece) add(piece, 0);
    const auto incoming = graph_.incoming[v];
    std::for_each(incoming.rbegin(), incoming.rend(), [&](Index piece) { add(piece, 1); });
    if (is_leftmost && outline_.inside[under]) ring_.push_back(add_bridge(under, v));
    if (ring_.empty()) return;

    for (std::size_t i = 0; i < ring_.size(); ++i) link(ring_[(i + 1) % ring_.size()] ^ 1, ring_[i]);
    latest_[under] = {ring_[0] ^ 1, false};
    for (Index piece = graph_.first_out[v]; piece < graph_.first_out[v + 1]; ++piece) {
      latest_[PlaneGraph::gap_above(piece)] = {rightward_[piece], true};
    }
  }

  const RegionOutline& outline_;
  const PlaneGraph& graph_;
  std::vector<Dart> darts_;
  /// For each boundary piece, its dart from left to right.
  std::vector<Index> rightward_;
  /// For each gap, the corner that the sweep passed last.
  std::vector<Corner> latest_;
  /// For each dart, the one before it in its loop.
  std::vector<Index> previous_;
  std::vector<Index> ring_;
};

}  // namespace

std::vector<Dart> bridged_loops(const RegionOutline& outline) { return BridgeBuilder(outline).run(); }

}  // namespace edgecase::detail
