#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail {

/// A binary tree of axis-aligned boxes, split at medians. Its boxes are made of the items' own coordinates,
/// so nothing is rounded. Its shape depends on the items and their names alone.
class BoxTree {
 public:
  struct Bounds {
    Point3 low, high;

    void add(const Bounds& other) {
      for (std::size_t axis = 0; axis < 3; ++axis) {
        low[axis] = std::min(low[axis], other.low[axis]);
        high[axis] = std::max(high[axis], other.high[axis]);
      }
    }
  };

  struct Item {
    Bounds bounds;
    Index name;
  };

  struct Node {
    Bounds bounds;
    /// A leaf's place among the names, or the first of two children: the lower along `axis`.
    Index first;
    /// Zero unless it is a leaf.
    Index count;
    Index axis;
  };

  /// The nodes that a search has yet to visit. At first that is the root.
  class Pending {
   public:
    explicit Pending(const BoxTree& tree) : nodes_(tree.nodes_.data()), size_(tree.nodes_.empty() ? 0 : 1) {
      stack_[0] = 0;
    }

    /// Null when none is left.
    const Node* pop() { return size_ == 0 ? nullptr : &nodes_[stack_[--size_]]; }

    const Bounds& child(const Node& node, Index which) const { return nodes_[node.first + which].bounds; }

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
  /// Takes time n log n. Throws std::invalid_argument for a coordinate that is not finite.
  explicit BoxTree(const std::vector<Item>& items);

  std::span<const Index> names(const Node& leaf) const { return {&names_[leaf.first], leaf.count}; }

 private:
  struct Centre;

  void grow(Index node, std::span<Centre> centres, const std::vector<Item>& items);

  std::vector<Node> nodes_;
  std::vector<Index> names_;
};

inline BoxTree::Bounds bounds_of(const std::array<Point3, 3>& triangle) {
  BoxTree::Bounds bounds{triangle[0], triangle[0]};
  bounds.add({triangle[1], triangle[1]});
  bounds.add({triangle[2], triangle[2]});
  return bounds;
}

}  // namespace edgecase::detail
