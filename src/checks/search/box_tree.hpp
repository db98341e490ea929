#pragma once

#include <algorithm>
#include <concepts>
#include <utility>
#include <vector>

#include "edgecase/checks/arithmetic/span.hpp"

namespace edgecase::detail::checks::polygons {

inline bool boxes_meet(const Box& a, const Box& b) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (a.high[axis] < b.low[axis] || b.high[axis] < a.low[axis]) return false;
  }
  return true;
}

/// Numbered boxes in a balanced tree.
class BoxTree {
 public:
  struct Item {
    Box box;
    Index index;
  };

  explicit BoxTree(std::vector<Item> items) : items_(std::move(items)) {
    for (const Item& item : items_) bounds_.push_back(item.box);
    build(0, items_.size());
  }

  /// Whether `accepts` is true of some item whose box passes `concerns`, as all boxes round it must.
  template <std::predicate<const Box&> Concerns, std::predicate<Index> Accepts>
  bool any(const Concerns& concerns, const Accepts& accepts) const {
    return any(concerns, accepts, 0, items_.size());
  }

 private:
  /// The root of a range is its middle.
  void build(std::size_t first, std::size_t last) {
    if (first == last) return;
    const std::size_t middle = (first + last) / 2;
    const std::span range = std::span(items_).subspan(first, last - first);
    Box bound = range[0].box;
    for (const Item& item : range) {
      bound.add(item.box.low);
      bound.add(item.box.high);
    }
    bounds_[middle] = bound;
    const std::size_t axis = bound.longest_axis();
    std::ranges::nth_element(
        range, range.begin() + static_cast<std::ptrdiff_t>(middle - first), {},
        [&](const Item& item) { return item.box.low[axis] / 2 + item.box.high[axis] / 2; });
    build(first, middle);
    build(middle + 1, last);
  }

  bool any(const auto& concerns, const auto& accepts, std::size_t first, std::size_t last) const {
    const std::size_t middle = (first + last) / 2;
    if (first == last || !concerns(bounds_[middle])) return false;
    return (concerns(items_[middle].box) && accepts(items_[middle].index)) ||
           any(concerns, accepts, first, middle) || any(concerns, accepts, middle + 1, last);
  }

  std::vector<Item> items_;
  std::vector<Box> bounds_;
};

}  // namespace edgecase::detail::checks::polygons
