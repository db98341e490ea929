#include "edgecase/checks/arrange/cover.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "edgecase/checks/arrange/plane_graph.hpp"
#include "edgecase/checks/arrange/point_search.hpp"
#include "edgecase/checks/search/disjoint_sets.hpp"
#include "edgecase/checks/search/sorting.hpp"

namespace edgecase::detail::checks::arrangement {
namespace {

ApproximatePoint widened(const Point2& p) { return {p[0], p[1]}; }

std::vector<Point2> distinct_ends(Segments edges) {
  std::vector<Point2> points;
  for (const Segment& edge : edges) points.insert(points.end(), edge.begin(), edge.end());
  sort_unique(points);
  return points;
}

/// Follows segments through the edges that lie near them.
class Tracer {
 public:
  explicit Tracer(Segments edges)
      : points_(distinct_ends(edges)),
        search_(points_),
        held_(points_.size()),
        parts_(points_.size()),
        is_near_(points_.size()),
        is_used_(edges.size()) {
    const auto number = [&](const Point2& p) {
      return static_cast<Index>(std::ranges::lower_bound(points_, p) - points_.begin());
    };
    std::vector<std::array<Index, 2>> numbered;
    std::vector<Index> degrees(points_.size());
    for (const auto& [a, b] : edges) {
      for (const Index end : numbered.emplace_back(std::array{number(a), number(b)})) ++degrees[end];
    }
    // Each edge is stored at its end of lower degree. Otherwise all the edges of a hub would be tried for
    // every segment through it.
    for (Index edge = 0; edge < numbered.size(); ++edge) {
      auto [a, b] = numbered[edge];
      if (degrees[b] < degrees[a]) std::swap(a, b);
      held_[a].push_back({b, edge});
    }
  }

  /// Whether edges within the tolerance of the segment lead from near its one end to near its other.
  bool covers(const Segment& segment, Length tolerance) {
    std::vector<Index> near = search_.near({widened(segment[0]), widened(segment[1])}, tolerance);
    const auto is_within = [&](const Segment& of, Index vertex) {
      return distance(of, widened(points_[vertex])) <= tolerance;
    };
    std::erase_if(near, [&](Index vertex) { return !is_within(segment, vertex); });
    for (const Index vertex : near) {
      is_near_[vertex] = true;
      parts_.reset(vertex);
    }
    for (const Index vertex : near) {
      for (const auto& [other, edge] : held_[vertex]) {
        if (!is_near_[other]) continue;
        is_used_[edge] = true;
        parts_.join(vertex, other);
      }
    }
    std::vector<Index> at_start;
    for (const Index vertex : near) {
      if (is_within({segment[0], segment[0]}, vertex)) at_start.push_back(parts_.find(vertex));
    }
    std::ranges::sort(at_start);
    const bool is_covered = std::ranges::any_of(near, [&](Index vertex) {
      return is_within({segment[1], segment[1]}, vertex) &&
             std::ranges::binary_search(at_start, parts_.find(vertex));
    });
    for (const Index vertex : near) is_near_[vertex] = false;
    return is_covered;
  }

  /// Whether the edge was near one of the segments so far.
  bool is_used(std::size_t edge) const { return is_used_[edge]; }

 private:
  std::vector<Point2> points_;
  PointSearch search_;
  /// For each vertex, the other end and the number of some of its edges.
  std::vector<std::vector<std::array<Index, 2>>> held_;
  /// Of the vertices near the present segment: which they are, and which of them edges connect.
  DisjointSets parts_;
  std::vector<bool> is_near_;
  std::vector<bool> is_used_;
};

/// The least tolerance that would cover the segment, within a few percent; its length if that is less.
Length tolerance_needed(Tracer& tracer, const Segment& segment, Length too_small, Length length) {
  Length enough = length;
  for (too_small = std::max(too_small, length * 0x1p-70L); enough > too_small * 1.02L;) {
    const Length between = std::sqrt(too_small * enough);
    (tracer.covers(segment, between) ? enough : too_small) = between;
  }
  return enough;
}

}  // namespace

void check_cover(Segments segments, Segments edges, Length tolerance, Findings& findings) {
  // Measuring an offender takes a pass over everything, so only the first few are measured.
  constexpr std::size_t most_measured = 8;
  const auto length = [&](std::size_t s) {
    return distance({segments[s][0], segments[s][0]}, widened(segments[s][1]));
  };
  Tracer tracer(edges);
  std::vector<std::size_t> uncovered;
  for (std::size_t s = 0; s < segments.size(); ++s) {
    if (!tracer.covers(segments[s], tolerance) && length(s) > tolerance) uncovered.push_back(s);
  }

  std::size_t strays = 0;
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    if (tracer.is_used(edge)) continue;
    const ApproximatePoint a = widened(edges[edge][0]), b = widened(edges[edge][1]);
    const bool is_measured = ++strays <= most_measured;
    Length nearest = is_measured ? std::numeric_limits<Length>::max() : 0;
    for (const Segment& segment : is_measured ? segments : Segments()) {
      nearest = std::min(nearest, std::max(distance(segment, a), distance(segment, b)));
    }
    findings.measure("stray-edge", nearest)
        .format("the edge {}-{} strays from every segment", format_point(a), format_point(b));
  }

  for (std::size_t i = 0; i < uncovered.size(); ++i) {
    const std::size_t s = uncovered[i];
    const Length needed = i < most_measured ? tolerance_needed(tracer, segments[s], tolerance, length(s)) : 0;
    findings.measure("uncovered-segment", needed)
        .format("every path of edges misses segment {}, {}-{}", s, format_point(segments[s][0]),
                format_point(segments[s][1]));
  }
}

}  // namespace edgecase::detail::checks::arrangement
