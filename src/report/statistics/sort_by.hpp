#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace edgecase::reporting {

/// The positions from 0 to `size`, sorted stably by `is_less`.
std::vector<std::size_t> sorted_positions(std::size_t size,
                                          const std::function<bool(std::size_t, std::size_t)>& is_less);

/// The keys, with the highest count first.
std::vector<std::string> keys_by_count(const std::map<std::string, std::size_t>& counts);

/// A stable sort by a key. The report sorts some twenty types, and std::stable_sort is slow to compile for
/// each, so they all share the one in sorted_positions().
template <class Item, std::invocable<Item&> Key, class Order = std::less<>>
void sort_by(std::vector<Item>& items, Key key, Order order = {}) {
  const auto is_less = [&](std::size_t a, std::size_t b) {
    return order(std::invoke(key, items[a]), std::invoke(key, items[b]));
  };
  std::vector<Item> sorted;
  sorted.reserve(items.size());
  for (const std::size_t position : sorted_positions(items.size(), is_less))
    sorted.push_back(std::move(items[position]));
  items.swap(sorted);
}

}  // namespace edgecase::reporting
