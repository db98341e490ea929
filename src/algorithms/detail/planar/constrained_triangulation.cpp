#include "edgecase/algorithms/detail/planar/constrained_triangulation.hpp"

#include <algorithm>
#include <utility>

#include "edgecase/algorithms/detail/planar/plane_graph.hpp"

namespace edgecase::detail {
namespace {

/// Triangulates a plane graph by a sweep from left to right. Each gap has a front: a chain of nodes from the
/// piece below to the piece above, with everything to its left triangulated. As in the triangulation of a
/// monotone polygon, the front has no convex corner left to cut off.
class SweepTriangulator {
 public:
  SweepTriangulator(const Sites& sites, const PlaneGraph& graph, std::vector<int> windings, Cover cover)
      : sites_(sites),
        graph_(graph),
        windings_(std::move(windings)),
        cover_(cover),
        fronts_(windings_.size()) {}

  void fill(ConstrainedTriangulation& result) {
    result_ = &result;
    for (Index v = 0; v < graph_.node_count(); ++v) {
      const Index under = graph_.gap_under[v];
      const Front over = graph_.incoming[v].empty() ? split(under, v) : arrive(under, v);
      const Index first = graph_.first_out[v], last = graph_.first_out[v + 1];
      if (first == last) {
        merge(under, over);
        continue;
      }
      for (Index piece = first; piece + 1 < last; ++piece) fronts_[PlaneGraph::gap_above(piece)] = start(v);
      fronts_[PlaneGraph::gap_above(last - 1)] = over;
    }
  }

 private:
  struct Link {
    Index node, down, up;
  };
  /// Indices into `links_`: the lowest, the highest and the rightmost of the front.
  struct Front {
    Index low = no_point, high = no_point, newest = no_point;
  };

  bool is_covered(Index gap) const { return cover_ == Cover::hull || windings_[gap] != 0; }

  Index add_link(Index node) {
    links_.push_back({node, no_point, no_point});
    return static_cast<Index>(links_.size() - 1);
  }

  Front start(Index v) {
    const Index link = add_link(v);
    return {link, link, link};
  }

  void join(Index lower, Index upper) {
    links_[lower].up = upper;
    if (upper != no_point) links_[upper].down = lower;
  }

  bool add_triangle(Index gap, Index upper, Index lower, Index v) {
    const Index a = links_[upper].node, b = links_[lower].node;
    if (!is_covered(gap)) return false;
    if (sites_.orient(graph_.sites[a], graph_.sites[b], graph_.sites[v]) != Sign::positive) return false;
    result_->triangles.push_back({a, b, v});
    result_->windings.push_back(windings_[gap]);
    return true;
  }

  /// Makes v the upper end of the front, and adds a triangle for each edge of the front that v sees.
  void extend_up(Front& front, Index gap, Index v) {
    Index top = front.high;
    while (top != front.low && add_triangle(gap, top, links_[top].down, v)) top = links_[top].down;
    front.high = front.newest = add_link(v);
    join(top, front.high);
  }

  void extend_down(Front& front, Index gap, Index v) {
    Index bottom = front.low;
    while (bottom != front.high && add_triangle(gap, links_[bottom].up, bottom, v))
      bottom = links_[bottom].up;
    front.low = front.newest = add_link(v);
    join(front.low, bottom);
  }

  /// For a node that ends no piece. Returns the front above it.
  Front split(Index gap, Index v) {
    Front& under = fronts_[gap];
    if (under.newest == no_point) {
      under = start(v);
      return start(v);
    }
    Front over = start(links_[under.newest].node);
    if (under.newest != under.high) {
      join(over.low, links_[under.newest].up);
      over.high = under.high;
    }
    under.high = under.newest;
    extend_up(under, gap, v);
    extend_down(over, gap, v);
    return over;
  }

  /// For a node that ends pieces, and closes the gaps between them. Returns the front above it.
  Front arrive(Index under, Index v) {
    extend_up(fronts_[under], under, v);
    const auto arriving = graph_.incoming[v];
    for (const Index piece : arriving.first(arriving.size() - 1)) {
      const Index gap = PlaneGraph::gap_above(piece);
      Front& front = fronts_[gap];
      extend_up(front, gap, v);
      if (is_covered(gap) && links_[front.high].down != front.low) {
        throw Contradiction("a corner of the region does not see the edges that face it");
      }
    }
    const Index over = PlaneGraph::gap_above(arriving.back());
    extend_down(fronts_[over], over, v);
    return fronts_[over];
  }

  /// For a node that starts no piece.
  void merge(Index gap, const Front& over) {
    if (over.low == over.high) return;
    join(fronts_[gap].high, links_[over.low].up);
    fronts_[gap].high = over.high;
  }

  const Sites& sites_;
  const PlaneGraph& graph_;
  std::vector<int> windings_;
  Cover cover_;
  std::vector<Front> fronts_;
  std::vector<Link> links_;
  ConstrainedTriangulation* result_ = nullptr;
};

Index next_side(Index side) { return side % 3 == 2 ? side - 2 : side + 1; }

Index& origin_of(ConstrainedTriangulation& result, Index side) {
  return result.triangles[side / 3][side % 3];
}

void pair_sides(ConstrainedTriangulation& result, Index node_count) {
  const auto side_count = static_cast<Index>(3 * result.triangles.size());
  const auto ends = [&](Index side) {
    return std::minmax(origin_of(result, side), origin_of(result, next_side(side)));
  };
  const Groups<Index> by_lower_end(node_count, [&](const auto& add) {
    for (Index side = 0; side < side_count; ++side) add(ends(side).first, side);
  });
  result.twins.assign(side_count, no_point);
  std::vector<Index> waiting(node_count, no_point);
  for (const Index side : by_lower_end.values()) {
    const Index other = std::exchange(waiting[ends(side).second], side);
    if (other == no_point || ends(other).first != ends(side).first) continue;
    if (result.twins[other] != no_point || origin_of(result, other) == origin_of(result, side)) {
      throw Contradiction("two triangles lie on the same side of an edge");
    }
    result.twins[side] = other;
    result.twins[other] = side;
  }
}

/// Lawson's flips. Each is tested for convexity, since the circles may be estimates.
void flip_sides(ConstrainedTriangulation& result, const Sites& sites, const PlaneGraph& graph,
                const PieceFinder& pieces, std::size_t flips) {
  std::vector<Index>& twins = result.twins;
  const auto set_twins = [&](Index side, Index twin) {
    twins[side] = twin;
    if (twin != no_point) twins[twin] = side;
  };
  std::vector<Index> unchecked;
  for (Index side = 0; side < twins.size(); ++side) {
    if (twins[side] < side) unchecked.push_back(side);
  }
  while (flips > 0 && !unchecked.empty()) {
    const Index ab = unchecked.back(), ba = twins[ab];
    unchecked.pop_back();
    if (ba == no_point || pieces.joins(origin_of(result, ab), origin_of(result, ba))) continue;
    const Index bc = next_side(ab), ca = next_side(bc), ad = next_side(ba), db = next_side(ad);
    const auto site = [&](Index side) { return graph.sites[origin_of(result, side)]; };
    const Index a = site(ab), b = site(ba), c = site(ca), d = site(db);
    if (c == d || sites.incircle(a, b, c, d) != Sign::positive) continue;
    if (sites.orient(a, d, c) != Sign::positive || sites.orient(b, c, d) != Sign::positive) continue;
    // abc becomes adc, and bad becomes bcd.
    origin_of(result, bc) = origin_of(result, db);
    origin_of(result, ad) = origin_of(result, ca);
    set_twins(ab, twins[ad]);
    set_twins(ba, twins[bc]);
    set_twins(bc, ad);
    unchecked.insert(unchecked.end(), {ab, ca, ba, db});
    --flips;
  }
}

IndexLists chains_of(const PlaneGraph& graph, std::span<const Constraint> constraints) {
  const Groups<Index> pieces = pieces_of(graph, constraints.size());
  IndexLists chains;
  std::vector<Index> chain;
  for (std::size_t c = 0; c < constraints.size(); ++c) {
    chain.assign(1, graph.sites[std::min(graph.nodes[constraints[c].from], graph.nodes[constraints[c].to])]);
    for (const Index piece : pieces[c]) chain.push_back(graph.sites[graph.pieces[piece].to]);
    if (!graph.runs_forward(constraints[c])) std::ranges::reverse(chain);
    chains.add(chain);
  }
  return chains;
}

}  // namespace

ConstrainedTriangulation triangulate_sites(const Sites& sites, std::span<const Constraint> constraints,
                                           const ConstrainedOptions& options) {
  const PlaneGraph graph = plane_graph(sites, constraints);
  const PieceFinder pieces(graph);
  ConstrainedTriangulation result;
  SweepTriangulator(sites, graph, windings_of(graph, constraints), options.cover).fill(result);
  pair_sides(result, graph.node_count());
  flip_sides(result, sites, graph, pieces,
             std::min<std::size_t>(options.flips_per_site, no_point) * sites.size());

  for (Index side = 0; side < result.twins.size(); ++side) {
    result.constrained.push_back(pieces.joins(origin_of(result, side), origin_of(result, next_side(side))));
  }
  for (auto& triangle : result.triangles) {
    for (Index& corner : triangle) corner = graph.sites[corner];
  }
  for (const Index node : graph.nodes) result.representatives.push_back(graph.sites[node]);
  result.chains = chains_of(graph, constraints);
  return result;
}

}  // namespace edgecase::detail
