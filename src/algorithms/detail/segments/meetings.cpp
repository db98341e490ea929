#include "edgecase/algorithms/detail/segments/meetings.hpp"

#include "edgecase/algorithms/detail/points/finite.hpp"

namespace edgecase::detail::segments {

void MeetingLimit::refuse() {
  throw std::length_error("the segments cut each other more than 2^25 times, which is the limit");
}

void require_usable(std::span<const Segment> segments) {
  if (segments.size() > std::size_t{1} << 26) throw std::length_error("there are more than 2^26 segments");
  for (const Segment& segment : segments) {
    for (const Point2& end : segment) require_finite_point(end);
  }
}

}  // namespace edgecase::detail::segments
