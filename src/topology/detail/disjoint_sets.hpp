#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

#include "edgecase/topology/index_lists.hpp"

namespace edgecase::detail {

/// Union-find over the indices below a count. Each set is named by its least index, so names do not depend on
/// the order of the unions.
class DisjointSets {
 public:
  /// Each index starts in a set of its own.
  explicit DisjointSets(std::size_t count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), Index{0});
  }

  std::size_t size() const { return parents_.size(); }

  /// The least index in the set of `index`. Path halving makes this logarithmic, amortised.
  Index find(Index index) {
    while (parents_[index] != index) index = parents_[index] = parents_[parents_[index]];
    return index;
  }

  /// Merges the sets of `a` and `b`. Returns false if they were one set already.
  bool unite(Index a, Index b) {
    a = find(a);
    b = find(b);
    parents_[std::max(a, b)] = std::min(a, b);
    return a != b;
  }

  /// find(index) for every index.
  std::vector<Index> representatives() const {
    std::vector<Index> least = parents_;
    // No parent is greater than its child, so its entry is final by the time it is read.
    for (Index& parent : least) parent = least[parent];
    return least;
  }

 private:
  std::vector<Index> parents_;
};

}  // namespace edgecase::detail
