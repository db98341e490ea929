#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <functional>
#include <numeric>
#include <span>
#include <vector>

#include "edgecase/topology/index_lists.hpp"

namespace edgecase::detail::checks {

/// Sorts a vector and removes its repeats.
template <class Item>
void sort_unique(std::vector<Item>& items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

/// Sorts indices by any strict weak order. It is compiled once, where each lambda given to std::sort is a
/// copy.
void sort_indices(std::span<Index> indices, const std::function<bool(Index, Index)>& before);

/// An undirected edge as its two ends, the lesser first, so that both of its directions sort together.
using EdgeKey = std::array<Index, 2>;
inline EdgeKey edge_key(Index a, Index b) { return {std::min(a, b), std::max(a, b)}; }

/// A counting sort: items grouped by a key below `key_count`, such as a vertex, in linear time.
template <class Item>
class Buckets {
 public:
  /// fill(add) is run twice, and must make the same calls of add(key, item) each time.
  template <std::invocable<void (*)(Index, Item)> Fill>
  Buckets(std::size_t key_count, const Fill& fill) : starts_(key_count + 1) {
    fill([&](Index key, Item) { ++starts_[key]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_.resize(starts_.back());
    fill([&](Index key, Item item) { items_[--starts_[key]] = item; });
  }

  /// The items of one key, in no particular order.
  std::span<const Item> operator[](Index key) const {
    return {items_.data() + starts_[key], items_.data() + starts_[key + 1]};
  }

  /// Sorts the items of one key, and returns them.
  std::span<Item> sorted(Index key) {
    const std::span bucket(items_.data() + starts_[key], items_.data() + starts_[key + 1]);
    std::ranges::sort(bucket);
    return bucket;
  }

 private:
  std::vector<Index> starts_;
  std::vector<Item> items_;
};

}  // namespace edgecase::detail::checks
