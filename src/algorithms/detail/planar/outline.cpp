#include "edgecase/algorithms/detail/planar/outline.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "edgecase/algorithms/detail/points/format_point.hpp"
#include "edgecase/predicates/crossing.hpp"

namespace edgecase::detail {
namespace {

[[noreturn]] void refuse_crossing(const RingCorners& corners, const Constraint& one,
                                  const Constraint& other) {
  const SegmentCrossing crossing{corners.points[one.from], corners.points[one.to], corners.points[other.from],
                                 corners.points[other.to]};
  Point2 place;
  try {
    place = rounded(crossing);
  } catch (const std::domain_error&) {
    throw Contradiction("two parallel sides seem to cross");
  }
  throw InvalidRings("rings cross at " + format_point(place) + ", where the side from " +
                         format_point(crossing.a) + " to " + format_point(crossing.b) +
                         " meets the side from " + format_point(crossing.c) + " to " +
                         format_point(crossing.d),
                     place);
}

/// A subset of other sites, numbered afresh from 0.
class SiteSubset final : public Sites {
 public:
  SiteSubset(const Sites& all, std::span<const Index> chosen) : all_(all), chosen_(chosen) {}

  Index size() const override { return static_cast<Index>(chosen_.size()); }
  Sign compare(Index a, Index b) const override { return all_.compare(chosen_[a], chosen_[b]); }
  Sign orient(Index a, Index b, Index c) const override {
    return all_.orient(chosen_[a], chosen_[b], chosen_[c]);
  }
  Sign incircle(Index a, Index b, Index c, Index d) const override {
    return all_.incircle(chosen_[a], chosen_[b], chosen_[c], chosen_[d]);
  }

 private:
  const Sites& all_;
  std::span<const Index> chosen_;
};

/// A site on the border of an area whose winding number is neither 0 nor 1.
struct BadWinding {
  Index site;
  int winding;
  /// Whether more than two pieces meet there.
  bool is_junction;
};

/// Prefers a junction, since rings can cross only there.
std::optional<BadWinding> find_bad_winding(const PlaneGraph& graph, std::span<const int> windings) {
  const auto is_wrong = [](int winding) { return winding < 0 || winding > 1; };
  std::optional<BadWinding> first;
  for (Index piece = 0; piece < graph.piece_count(); ++piece) {
    const int above = windings[PlaneGraph::gap_above(piece)];
    const int winding = is_wrong(above) ? above : windings[graph.gap_below(piece)];
    if (!is_wrong(winding)) continue;
    for (const Index v : {graph.pieces[piece].from, graph.pieces[piece].to}) {
      const std::size_t degree = graph.incoming[v].size() + graph.first_out[v + 1] - graph.first_out[v];
      if (degree > 2) return BadWinding{graph.sites[v], winding, true};
      if (!first) first = BadWinding{graph.sites[v], winding, false};
    }
  }
  return first;
}

/// 1 if a ring that passes a point twice runs counter-clockwise, else -1. It takes a sweep of that ring
/// alone.
int orientation_of_pinched(std::span<const Constraint> ring, const RingCorners& corners, const Sites& sites) {
  std::vector<Index> chosen;
  std::vector<Constraint> sides;
  for (Index i = 0; i < ring.size(); ++i) {
    chosen.push_back(ring[i].from);
    sides.push_back({i, i + 1 < ring.size() ? i + 1 : 0});
  }
  PlaneGraph graph;
  try {
    graph = plane_graph(SiteSubset(sites, chosen), sides);
  } catch (const ConstraintsCross& fault) {
    refuse_crossing(corners, ring[fault.first], ring[fault.second]);
  }
  std::vector<int> windings = windings_of(graph, sides);
  const auto first = std::ranges::find_if(windings, [](int winding) { return winding != 0; });
  const int orientation = first != windings.end() && *first < 0 ? -1 : 1;
  for (int& winding : windings) winding *= orientation;
  if (const auto fault = find_bad_winding(graph, windings)) {
    const Point2& place = corners.points[chosen[fault->site]];
    throw InvalidRings("a ring crosses itself at " + format_point(place), place);
  }
  return orientation;
}

/// The sides, weighted so that the inside of a shell counts 1 and that of a hole -1.
std::vector<Constraint> weighted_sides(const Region& region, const RingCorners& corners, const Sites& sites,
                                       const PlaneGraph& graph) {
  std::vector<Constraint> sides = corners.sides;
  const Groups<Index> pieces = pieces_of(graph, sides.size());
  // For each node, the first side of the last ring that left it.
  std::vector<std::size_t> left_by(graph.node_count(), sides.size());
  const auto orientation_of = [&](std::size_t first, std::size_t count) {
    // A simple ring has its outside below its first piece.
    std::pair<Index, bool> lowest{no_point, true};
    for (std::size_t side = first; side < first + count; ++side) {
      const bool forward = graph.runs_forward(sides[side]);
      for (const Index piece : pieces[side]) {
        lowest = std::min(lowest, {piece, forward});
        if (std::exchange(left_by[forward ? graph.pieces[piece].from : graph.pieces[piece].to], first) ==
            first) {
          return orientation_of_pinched(std::span(sides).subspan(first, count), corners, sites);
        }
      }
    }
    return lowest.second ? 1 : -1;
  };
  std::size_t side = 0;
  for (const auto& [rings, gain] : {std::pair(&region.shells, 1), std::pair(&region.holes, -1)}) {
    for (const auto ring : *rings) {
      const int weight = gain * orientation_of(side, ring.size());
      for (const std::size_t end = side + ring.size(); side < end; ++side) sides[side].weight = weight;
    }
  }
  return sides;
}

[[noreturn]] void refuse_winding(const BadWinding& fault, const Point2& place) {
  const std::string cause =
      fault.winding < 0 ? "a hole lies outside its shell or in another hole" : "two polygons overlap";
  throw InvalidRings(fault.is_junction ? "rings cross at " + format_point(place) + ", or " + cause + " there"
                                       : cause + " at " + format_point(place),
                     place);
}

}  // namespace

RingCorners::RingCorners(const Region& region) {
  std::vector<Index> renumbered(region.points.size(), no_point);
  for (const IndexLists* rings : {&region.shells, &region.holes}) {
    for (const Index point : rings->indices()) renumbered.at(point) = 0;
  }
  for (Index point = 0; point < renumbered.size(); ++point) {
    if (renumbered[point] == no_point) continue;
    if (!std::isfinite(region.points[point][0]) || !std::isfinite(region.points[point][1])) {
      throw std::invalid_argument("point " + std::to_string(point) + " is not finite");
    }
    renumbered[point] = static_cast<Index>(points.size());
    points.push_back(region.points[point]);
    indices.push_back(point);
  }
  for (const IndexLists* rings : {&region.shells, &region.holes}) {
    for (const auto ring : *rings) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        sides.push_back({renumbered[ring[i]], renumbered[ring[(i + 1) % ring.size()]]});
      }
    }
  }
}

RegionOutline outline_of(const Region& region, const RingCorners& corners, const Sites& sites) {
  RegionOutline outline;
  try {
    outline.graph = plane_graph(sites, corners.sides);
  } catch (const ConstraintsCross& fault) {
    refuse_crossing(corners, corners.sides[fault.first], corners.sides[fault.second]);
  }
  const PlaneGraph& graph = outline.graph;
  for (const Index site : graph.sites) {
    outline.points.push_back(corners.points[site]);
    outline.indices.push_back(corners.indices[site]);
  }
  const std::vector<int> windings = windings_of(graph, weighted_sides(region, corners, sites, graph));
  if (const auto fault = find_bad_winding(graph, windings))
    refuse_winding(*fault, corners.points[fault->site]);
  outline.inside.assign(windings.begin(), windings.end());
  for (Index piece = 0; piece < graph.piece_count(); ++piece) {
    if (outline.inside[PlaneGraph::gap_above(piece)] || outline.inside[graph.gap_below(piece)]) {
      outline.boundary.push_back(piece);
    }
  }
  return outline;
}

void to_region_indices(const RegionOutline& outline, std::vector<Index>& nodes) {
  for (Index& node : nodes) {
    if (node != no_point) node = outline.indices[node];
  }
}

}  // namespace edgecase::detail
