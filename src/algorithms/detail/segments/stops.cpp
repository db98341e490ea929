#include "edgecase/algorithms/detail/segments/stops.hpp"

#include <numeric>
#include <utility>

namespace edgecase::detail::segments {
namespace {

Meetings with_crossings_in_order(Meetings meetings) {
  std::ranges::sort(meetings.crossings, {}, [](const ProperCrossing& crossing) {
    return std::uint64_t{crossing.segments[0]} << 32 | crossing.segments[1];
  });
  return meetings;
}

}  // namespace

Stops::Stops(std::span<const Segment> segments, Meetings meetings)
    : segments_(segments),
      ends_(segments),
      meetings_(with_crossings_in_order(std::move(meetings))),
      stops_(segments.size(),
             [&](const auto& add) {
               for (const auto& [host, guest, end] : meetings_.touches) {
                 add(host, Stop{ends_.of_segment[guest][end], guest, Sign::zero});
               }
               auto vertex = static_cast<Index>(ends_.points.size());
               for (const auto& [pair, sides] : meetings_.crossings) {
                 add(pair[0], Stop{vertex, pair[1], sides[0]});
                 add(pair[1], Stop{vertex++, pair[0], sides[1]});
               }
             }),
      same_(ends_.points.size() + meetings_.crossings.size()) {}

Noding Stops::noding() && {
  Noding noding{std::move(ends_.points), {}, {}};
  std::vector<Index> numbers(noding.ends.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  for (const ProperCrossing& crossing : meetings_.crossings) {
    const Index lowest = same_.find(static_cast<Index>(numbers.size()));
    const bool is_new = lowest == numbers.size();
    numbers.push_back(is_new ? static_cast<Index>(noding.vertex_count()) : numbers[lowest]);
    if (is_new) noding.crossings.push_back(crossing.segments);
  }

  std::vector<Index> line;
  for (std::size_t segment = 0; segment < segments_.size(); ++segment) {
    line.assign(1, ends_.of_segment[segment][0]);
    for (const Stop& stop : stops_[segment]) line.push_back(numbers[stop.vertex]);
    line.push_back(ends_.of_segment[segment][1]);
    line.erase(std::unique(line.begin(), line.end()), line.end());
    noding.polylines.add(line);
  }
  return noding;
}

}  // namespace edgecase::detail::segments
