#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <span>
#include <vector>

#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail {

/// A closed, axis-aligned box in D dimensions.
template <std::size_t D>
struct BoundingBox {
  std::array<double, D> low, high;

  void add(const BoundingBox& other) {
    for (std::size_t axis = 0; axis < D; ++axis) {
      low[axis] = std::min(low[axis], other.low[axis]);
      high[axis] = std::max(high[axis], other.high[axis]);
    }
  }

  bool overlaps(const BoundingBox& other) const {
    for (std::size_t axis = 0; axis < D; ++axis) {
      if (low[axis] > other.high[axis] || other.low[axis] > high[axis]) return false;
    }
    return true;
  }
};

template <std::size_t D>
BoundingBox<D> bounding_box(const std::array<std::array<double, D>, 3>& triangle) {
  BoundingBox<D> box{triangle[0], triangle[0]};
  box.add({triangle[1], triangle[1]});
  box.add({triangle[2], triangle[2]});
  return box;
}

/// The spatial tree to use: a bounding-volume hierarchy split at medians, in 2 or 3 dimensions. Its boxes are
/// made of the items' own coordinates, so nothing is rounded, and its shape is the same on every machine. The
/// checks have trees of their own, so that they share no fault with what they judge.
template <std::size_t D>
class BoxTree {
 public:
  struct Item {
    BoundingBox<D> box;
    Index id;
  };

  /// Node 0 is the root, and children come after their parent.
  struct Node {
    BoundingBox<D> box;
    /// A leaf holds `count` ids from position `first` of ids(). An inner node has a count of 0, and its
    /// children are nodes `first` and `first` + 1, in order along `axis`.
    Index first, count, axis;
    /// 0 for the root too.
    Index parent;
  };

  /// The stack of a depth-first search that chooses the order of the children. It starts with the root.
  class Traversal {
   public:
    explicit Traversal(const BoxTree& tree) : nodes_(tree.nodes_.data()), size_(tree.nodes_.empty() ? 0 : 1) {
      stack_[0] = 0;
    }

    /// The next node to visit, or null when the search is over.
    const Node* pop() { return size_ == 0 ? nullptr : &nodes_[stack_[--size_]]; }

    const BoundingBox<D>& child(const Node& node, Index which) const {
      return nodes_[node.first + which].box;
    }

    void push_children(const Node& node, bool upper_first) {
      stack_[size_++] = node.first + Index{!upper_first};
      stack_[size_++] = node.first + Index{upper_first};
    }

   private:
    const Node* nodes_;
    std::size_t size_;
    /// Halving fewer than 2^32 items takes at most 32 levels, and each leaves one node waiting.
    std::array<Index, 34> stack_;
  };

  BoxTree() = default;
  /// Takes O(n log n). Throws std::invalid_argument for a coordinate that is not finite.
  explicit BoxTree(std::span<const Item> items, std::size_t leaf_size = 4);

  std::span<const Node> nodes() const { return nodes_; }
  /// The ids of all the items, leaf by leaf, so that neighbours in space are mostly neighbours here.
  std::span<const Index> ids() const { return ids_; }
  std::span<const Index> ids(const Node& leaf) const { return {&ids_[leaf.first], leaf.count}; }

  /// Descends into each node for which enters(its number, its box) holds, and calls visit(position in ids())
  /// for the items of the leaves that it enters. Stops and returns true as soon as a visit does.
  bool search(const std::predicate<Index, const BoundingBox<D>&> auto& enters,
              const std::predicate<Index> auto& visit) const {
    Traversal traversal(*this);
    while (const Node* node = traversal.pop()) {
      if (!enters(static_cast<Index>(node - nodes_.data()), node->box)) continue;
      if (node->count == 0) traversal.push_children(*node, false);
      for (Index position = node->first; position < node->first + node->count; ++position) {
        if (visit(position)) return true;
      }
    }
    return false;
  }

 private:
  struct Centre;

  void build(Index node, std::span<Centre> centres, std::span<const Item> items, std::size_t leaf_size);

  std::vector<Node> nodes_;
  std::vector<Index> ids_;
};

}  // namespace edgecase::detail
