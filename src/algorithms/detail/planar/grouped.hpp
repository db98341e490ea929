#pragma once

#include <concepts>
#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include "edgecase/topology/index_lists.hpp"

namespace edgecase::detail {

/// The items of each group in the order given, in linear time. fill(add) is run twice, and must make the same
/// calls of add(group, item) each time.
template <std::invocable<void (*)(Index, Index)> Fill>
IndexLists grouped(std::size_t group_count, const Fill& fill) {
  std::vector<Index> next(group_count + 1);
  fill([&](Index group, Index) { ++next[group + 1]; });
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Index> items(next.back());
  fill([&](Index group, Index item) { items[next[group]++] = item; });

  IndexLists lists;
  lists.reserve(group_count, items.size());
  for (std::size_t group = 0, start = 0; group < group_count; start = next[group++]) {
    lists.add(std::span(items).subspan(start, next[group] - start));
  }
  return lists;
}

}  // namespace edgecase::detail
