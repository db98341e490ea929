#pragma once

#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "edgecase/topology/index_lists.hpp"

namespace edgecase::detail::checks {

/// Union-find on the numbers below `size`, with union by rank and path halving.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t size) : parents_(size), ranks_(size) {
    std::iota(parents_.begin(), parents_.end(), Index{0});
  }

  Index find(Index element) {
    while (!is_root(element)) element = parents_[element] = parents_[parents_[element]];
    return element;
  }
  bool is_root(Index element) const { return parents_[element] == element; }

  /// Returns false if the two were in one set already.
  bool join(Index a, Index b) {
    Index kept = find(a), merged = find(b);
    if (kept == merged) return false;
    if (ranks_[kept] < ranks_[merged]) std::swap(kept, merged);
    if (ranks_[kept] == ranks_[merged]) ++ranks_[kept];
    parents_[merged] = kept;
    return true;
  }

  /// Makes an element a set of its own again. Do the same for the rest of its set before the next find().
  void reset(Index element) {
    parents_[element] = element;
    ranks_[element] = 0;
  }

 private:
  std::vector<Index> parents_;
  std::vector<std::uint8_t> ranks_;
};

}  // namespace edgecase::detail::checks
