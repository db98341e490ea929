#pragma once

#include <concepts>
#include <utility>
#include <vector>

#include "edgecase/checks/arithmetic/span.hpp"

namespace edgecase::detail::checks {

/// Whether two closed boxes share a point.
inline bool boxes_meet(const Box& a, const Box& b) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (a.high[axis] < b.low[axis] || b.high[axis] < a.low[axis]) return false;
  }
  return true;
}

/// Whether a box meets the segment from p to q, in x and y. It is exact.
bool meets_segment(const Box& box, const Point3& p, const Point3& q);

/// A balanced bounding volume hierarchy of numbered boxes.
///
/// A query gives a test, `concerns`, that must hold for every box around one for which it holds. The test may
/// grow stricter during the search, as that of a nearest-point query does.
class BoxTree {
 public:
  struct Item {
    Box box;
    Index index;
  };

  /// A node is split along the longest side of the box around its items, or around their centres. Centres
  /// do better on long parallel items. The choice decides which of several items any() meets first.
  enum class SplitBy { boxes, centres };

  BoxTree() = default;
  explicit BoxTree(std::vector<Item> items, SplitBy split = SplitBy::boxes);

  /// The tree of the boxes box_of(0) to box_of(count - 1).
  template <std::invocable<Index> BoxOf>
  static BoxTree of(std::size_t count, const BoxOf& box_of, SplitBy split = SplitBy::boxes) {
    std::vector<Item> items;
    items.reserve(count);
    for (Index i = 0; i < count; ++i) items.push_back({box_of(i), i});
    return BoxTree(std::move(items), split);
  }

  /// Calls `accepts` on the items whose boxes pass `concerns`, until it returns true. Returns whether it did.
  template <std::predicate<const Box&> Concerns, std::predicate<Index> Accepts>
  bool any(const Concerns& concerns, const Accepts& accepts) const {
    return any(concerns, accepts, 0, items_.size());
  }

  /// The items whose boxes pass `concerns`, in no particular order.
  template <std::predicate<const Box&> Concerns>
  std::vector<Index> all(const Concerns& concerns) const {
    std::vector<Index> found;
    any(concerns, [&](Index item) {
      found.push_back(item);
      return false;
    });
    return found;
  }

 private:
  void build(std::size_t first, std::size_t last, SplitBy split);

  bool any(const auto& concerns, const auto& accepts, std::size_t first, std::size_t last) const {
    const std::size_t middle = (first + last) / 2;
    if (first == last || !concerns(bounds_[middle])) return false;
    if (last - first == 1) return accepts(items_[middle].index);
    return (concerns(items_[middle].box) && accepts(items_[middle].index)) ||
           any(concerns, accepts, first, middle) || any(concerns, accepts, middle + 1, last);
  }

  /// A subtree is a range of the items. Its root is the middle one, where `bounds_` has the range's box.
  std::vector<Item> items_;
  std::vector<Box> bounds_;
};

}  // namespace edgecase::detail::checks
