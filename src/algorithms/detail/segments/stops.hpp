#pragma once

#include <algorithm>
#include <span>
#include <string_view>

#include "edgecase/algorithms/detail/segments/links.hpp"
#include "edgecase/algorithms/detail/segments/meetings.hpp"
#include "edgecase/algorithms/noding_results.hpp"
#include "edgecase/predicates/polynomial.hpp"
#include "edgecase/topology/detail/disjoint_sets.hpp"

namespace edgecase::detail::segments {

/// Orders the points where cd and ef cross the segment ab. Multiplied by orient2d(c, d, a) and orient2d(e, f,
/// a), it is negative when cd comes first.
struct CrossingOrder {
  static constexpr std::string_view name = "crossing_order";
  static constexpr std::size_t dimension = 2, arity = 6;

  static constexpr auto evaluate(const auto& a, const auto& b, const auto& c, const auto& d, const auto& e,
                                 const auto& f) {
    using namespace algebra;
    const auto along = difference(b, a), first = difference(d, c), second = difference(f, e);
    return cross_xy(second, difference(a, e)) * cross_xy(first, along) -
           cross_xy(first, difference(a, c)) * cross_xy(second, along);
  }
};

/// The stops of each segment: the vertices in its interior, at which it must be cut. At first every crossing
/// pair has a vertex of its own. Vertices that turn out to coincide on some segment are merged.
class Stops {
 public:
  Stops(std::span<const Segment> segments, Meetings meetings);

  template <PolynomialKernel K>
  void put_in_order(Index segment, const K& kernel) {
    const std::span<Stop> stops = stops_[segment];
    // Unlike std::sort, a merge stays within its range when the kernel's order is no order.
    std::ranges::stable_sort(stops, [&](const Stop& p, const Stop& q) {
      return compare(segments_[segment], p, q, kernel) == Sign::negative;
    });
    for (std::size_t i = 1; i < stops.size(); ++i) {
      if (compare(segments_[segment], stops[i - 1], stops[i], kernel) == Sign::zero) {
        same_.unite(stops[i - 1].vertex, stops[i].vertex);
      }
    }
  }

  /// The result. Call put_in_order for every segment first.
  Noding noding() &&;

 private:
  struct Stop {
    Index vertex;
    /// The segment that crosses here, and the side of it on which this one starts. The side is zero if the
    /// stop is an end of that segment.
    Index across;
    Sign start_side;
  };

  /// Negative when p comes first.
  template <PolynomialKernel K>
  Sign compare(const Segment& segment, const Stop& p, const Stop& q, const K& kernel) const {
    const auto& [a, b] = segment;
    if (p.start_side == Sign::zero) {
      if (q.start_side != Sign::zero) return -compare(segment, q, p, kernel);
      if (p.vertex == q.vertex) return Sign::zero;
      return (p.vertex < q.vertex) == (a < b) ? Sign::negative : Sign::positive;
    }
    const auto& [c, d] = segments_[p.across];
    if (q.start_side == Sign::zero) return kernel.orient2d(c, d, ends_.points[q.vertex]) * p.start_side;
    const auto& [e, f] = segments_[q.across];
    return kernel.template sign<CrossingOrder>(a, b, c, d, e, f) * p.start_side * q.start_side;
  }

  std::span<const Segment> segments_;
  NumberedEnds ends_;
  Meetings meetings_;
  Groups<Stop> stops_;
  DisjointSets same_;
};

}  // namespace edgecase::detail::segments
