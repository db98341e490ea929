#pragma once

#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include "edgecase/topology/index_lists.hpp"

namespace edgecase::detail {

/// Values grouped by a small integer key, by a stable counting sort.
///
///     const Groups<Index> edges_at(vertex_count, [&](const auto& add) {
///       for (Index e = 0; e < edges.size(); ++e) add(edges[e].from, e);
///     });
template <class Value>
class Groups {
 public:
  /// `fill(add)` calls `add(key, value)` for every value, with keys below `key_count`. It runs twice, first
  /// to count and then to store, and must make the same calls each time.
  Groups(std::size_t key_count, const auto& fill) : starts_(key_count + 2) {
    fill([&](std::size_t key, const Value&) { ++starts_[key + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    values_.resize(starts_.back());
    fill([&](std::size_t key, const Value& value) { values_[starts_[key + 1]++] = value; });
  }

  std::span<Value> operator[](std::size_t key) {
    return std::span(values_).subspan(starts_[key], starts_[key + 1] - starts_[key]);
  }
  std::span<const Value> operator[](std::size_t key) const {
    return std::span(values_).subspan(starts_[key], starts_[key + 1] - starts_[key]);
  }

  /// Every value, sorted by key.
  std::span<const Value> values() const { return values_; }

 private:
  std::vector<Index> starts_;
  std::vector<Value> values_;
};

/// Groups<Index> as IndexLists, with one list for each key.
IndexLists grouped(std::size_t key_count, const auto& fill) {
  const Groups<Index> groups(key_count, fill);
  IndexLists lists;
  lists.reserve(key_count, groups.values().size());
  for (std::size_t key = 0; key < key_count; ++key) lists.add(groups[key]);
  return lists;
}

}  // namespace edgecase::detail
