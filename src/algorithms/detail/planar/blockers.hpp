#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <span>
#include <vector>

#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail {

/// The points that may spoil an ear, in a k-d tree. If a corner's triangle holds any point, it holds one
/// where the region's angle is not convex, so only those are kept.
class Blockers {
 public:
  /// `counts` gives each point's number of such angles.
  Blockers(std::span<const Point2> points, std::vector<Index> counts);

  /// One of the point's angles has become convex, or is cut off.
  void release(Index point);

  /// Whether one lies in the counter-clockwise triangle or on its border, other than its corners.
  /// is_right_of(from, to, p) says whether p lies strictly to the right of a line.
  template <std::predicate<Point2, Point2, Point2> Test>
  bool any_in(const std::array<Index, 3>& corners, const Test& is_right_of) const {
    const std::array triangle{points_[corners[0]], points_[corners[1]], points_[corners[2]]};
    return any_in(triangle, Box::round(triangle), 0, order_.size(), is_right_of);
  }

 private:
  using Triangle = std::array<Point2, 3>;

  struct Box {
    Point2 low, high;

    static Box round(std::span<const Point2> points);
    bool meets(const Box& other) const {
      return low[0] <= other.high[0] && other.low[0] <= high[0] && low[1] <= other.high[1] &&
             other.low[1] <= high[1];
    }
  };

  /// The root of a range is its middle.
  struct Node {
    Box box;
    /// The points in its range that still block.
    Index live;
  };

  /// Below this many points, testing a box against the sides costs more than it saves.
  static constexpr std::size_t worth_separating = 16;

  void build(std::size_t first, std::size_t last);

  template <std::predicate<Point2, Point2, Point2> Test>
  static bool is_beyond_a_side(const Box& box, const Triangle& triangle, const Test& is_right_of) {
    for (std::size_t i = 0; i < 3; ++i) {
      const Point2 &from = triangle[i], &to = triangle[(i + 1) % 3];
      const Point2 leftmost{to[1] > from[1] ? box.low[0] : box.high[0],
                            to[0] > from[0] ? box.high[1] : box.low[1]};
      if (is_right_of(from, to, leftmost)) return true;
    }
    return false;
  }

  template <std::predicate<Point2, Point2, Point2> Test>
  bool any_in(const Triangle& triangle, const Box& reach, std::size_t first, std::size_t last,
              const Test& is_right_of) const {
    const std::size_t middle = (first + last) / 2;
    if (first == last || nodes_[middle].live == 0 || !nodes_[middle].box.meets(reach)) return false;
    const Box& box = nodes_[middle].box;
    if (box.low == box.high && std::ranges::count(triangle, box.low) > 0) return false;
    if (nodes_[middle].live >= worth_separating && is_beyond_a_side(box, triangle, is_right_of)) {
      return false;
    }
    const Point2& p = points_[order_[middle]];
    if (counts_[order_[middle]] != 0 && reach.meets({p, p}) && std::ranges::count(triangle, p) == 0 &&
        !is_beyond_a_side({p, p}, triangle, is_right_of)) {
      return true;
    }
    return any_in(triangle, reach, first, middle, is_right_of) ||
           any_in(triangle, reach, middle + 1, last, is_right_of);
  }

  std::span<const Point2> points_;
  /// For each point: its angles that are not convex, and its place in `order_`.
  std::vector<Index> counts_, places_;
  std::vector<Index> order_;
  std::vector<Node> nodes_;
};

}  // namespace edgecase::detail
