#include "edgecase/algorithms/detail/segments/rounds.hpp"

#include <algorithm>

#include "edgecase/algorithms/detail/points/new_point.hpp"

namespace edgecase::detail::segments {
namespace {

Construction construction_of(const RoundingOptions& options) {
  if (options.nearest) return Construction::nearest;
  return options.single_precision ? Construction::in_floats : Construction::in_doubles;
}

}  // namespace

Rounds::Rounds(std::span<const Segment> segments, const RoundingOptions& options) : options_(options) {
  const NumberedEnds ends(segments);
  result_.points = result_.noding.ends = ends.points;
  for (const auto& pair : ends.of_segment) {
    result_.noding.polylines.add(std::span(pair.data(), pair[0] == pair[1] ? 1 : 2));
  }
  list_pieces();
}

void Rounds::list_pieces() {
  const std::vector<Point2>& points = result_.points;
  links_ = Links(result_.noding.polylines, points.size());
  pieces_.clear();
  for (const Link& link : links_.distinct) pieces_.push_back({points[link.from], points[link.to]});
  for (const std::span<const Index> line : result_.noding.polylines) {
    if (line.size() > 1) continue;
    links_.distinct.push_back({line[0], line[0], 0});
    pieces_.push_back({points[line[0]], points[line[0]]});
  }
}

std::size_t Rounds::cuts_for(const Meetings& meetings) const {
  const IndexLists& polylines = result_.noding.polylines;
  std::vector<std::size_t> uses(pieces_.size());
  for (std::size_t line = 0; line < polylines.size(); ++line) {
    for (Index at = polylines.start(line) + 1; at < polylines.start(line + 1); ++at)
      ++uses[links_.arriving_at[at]];
  }
  std::size_t cuts = 0;
  for (const Touch& touch : meetings.touches) cuts += uses[touch.host];
  for (const ProperCrossing& crossing : meetings.crossings)
    cuts += uses[crossing.segments[0]] + uses[crossing.segments[1]];
  return cuts;
}

bool Rounds::cut(Meetings meetings) {
  const std::size_t cuts = cuts_for(meetings);
  if (result_.cascade.empty()) {
    MeetingLimit().count_cuts(cuts);
    allowance_ = cuts + std::min<std::size_t>(16 * cuts + 10'000, 1 << 24);
  }
  result_.cascade.push_back({pieces_.size(), meetings.crossings.size(), meetings.touches.size()});
  result_.settled = cuts == 0;
  if (result_.settled || result_.cascade.size() > options_.rounds || cuts > allowance_) return false;
  allowance_ -= cuts;

  std::ranges::sort(meetings.crossings, {}, &ProperCrossing::segments);
  const std::vector<Index> vertices = add_vertices(meetings.crossings);
  Groups<Index> stops(pieces_.size(), [&](const auto& add) {
    for (const auto& [host, guest, end] : meetings.touches) {
      add(host, end == 0 ? links_.distinct[guest].from : links_.distinct[guest].to);
    }
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      for (const Index piece : meetings.crossings[i].segments) add(piece, vertices[i]);
    }
  });
  for (std::size_t piece = 0; piece < pieces_.size(); ++piece)
    put_in_order(links_.distinct[piece], stops[piece]);
  reroute(stops);
  list_pieces();
  return true;
}

std::vector<Index> Rounds::add_vertices(std::span<const ProperCrossing> crossings) {
  std::vector<Point2>& points = result_.points;
  const std::size_t old = points.size();
  std::vector<std::pair<Point2, Index>> all;
  all.reserve(old + crossings.size());
  for (const Point2& point : points) all.emplace_back(point, static_cast<Index>(all.size()));
  for (const ProperCrossing& crossing : crossings) {
    const Segment &s = pieces_[crossing.segments[0]], &t = pieces_[crossing.segments[1]];
    all.emplace_back(new_point(SegmentCrossing{s[0], s[1], t[0], t[1]}, construction_of(options_)),
                     static_cast<Index>(all.size()));
  }
  std::ranges::sort(all);

  std::vector<Index> vertices(crossings.size());
  Index vertex = 0;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const auto& [point, origin] = all[i];
    const bool is_first = i == 0 || all[i - 1].first != point;
    if (is_first) vertex = origin < old ? origin : static_cast<Index>(points.size());
    if (origin < old) continue;
    vertices[origin - old] = vertex;
    if (!is_first) continue;
    const auto [s, t] = crossings[origin - old].segments;
    points.push_back(point);
    result_.noding.crossings.push_back({links_.distinct[s].polyline, links_.distinct[t].polyline});
  }
  return vertices;
}

void Rounds::put_in_order(const Link& link, std::span<Index> stops) const {
  const Point2 &a = result_.points[link.from], &b = result_.points[link.to];
  const std::size_t axis = long_axis({a, b});
  std::ranges::sort(stops, {}, [&](Index vertex) {
    const auto progress = [&](std::size_t on) {
      return a[on] <= b[on] ? result_.points[vertex][on] : -result_.points[vertex][on];
    };
    return std::pair(progress(axis), progress(1 - axis));
  });
}

void Rounds::reroute(const Groups<Index>& stops) {
  const IndexLists& old = result_.noding.polylines;
  IndexLists polylines;
  std::vector<Index> line;
  for (std::size_t segment = 0; segment < old.size(); ++segment) {
    line.assign(1, old[segment][0]);
    for (Index at = old.start(segment) + 1; at < old.start(segment + 1); ++at) {
      const Index piece = links_.arriving_at[at], from = line.back(), to = old.indices()[at];
      const std::span<const Index> inside = stops[piece];
      const bool is_forward = links_.distinct[piece].to == to;
      for (std::size_t i = 0; i < inside.size(); ++i) {
        const Index stop = inside[is_forward ? i : inside.size() - 1 - i];
        if (stop != line.back() && stop != from && stop != to) line.push_back(stop);
      }
      line.push_back(to);
    }
    polylines.add(line);
  }
  result_.noding.polylines = std::move(polylines);
}

}  // namespace edgecase::detail::segments
