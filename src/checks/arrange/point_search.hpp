#pragma once

#include <span>
#include <vector>

#include "edgecase/checks/arrange/frame.hpp"

namespace edgecase::detail::checks::arrangement {

/// Finds the points near a segment. For n points a search takes about sqrt(n) steps and one for each found.
class PointSearch {
 public:
  /// The points must outlive this object.
  explicit PointSearch(std::span<const Point2> points);

  /// All those within `reach` of the segment on each axis, and perhaps some that are a rounding further.
  std::vector<Index> near(const std::array<Near, 2>& segment, Length reach) const;

 private:
  struct Query;

  void split(std::size_t begin, std::size_t end);
  void search(std::size_t begin, std::size_t end, Query& query) const;

  std::span<const Point2> points_;
  /// A range of it is split at its middle, where `boxes_` has the range's lowest and highest corner.
  std::vector<Index> order_;
  std::vector<Ends> boxes_;
};

}  // namespace edgecase::detail::checks::arrangement
