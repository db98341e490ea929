#pragma once

#include <concepts>
#include <cstddef>
#include <span>
#include <vector>

#include "edgecase/checks/arithmetic/span.hpp"

namespace edgecase::detail::checks::navigation {

/// A piece of the border of the whole ground, whose owner is 0, or of one obstacle. Its owner lies on exactly
/// one side of it. Each z is 0, and a < b.
struct Wall {
  Index owner;
  Point3 a, b;

  auto operator<=>(const Wall&) const = default;
};

/// The walls of a scene in a tree of boxes. Where two sides of one owner coincide, as between the faces of a
/// terrain, there is no wall.
class Walls {
 public:
  Walls(const Geometry& ground, const Geometry& obstacles);

  std::span<const Wall> all() const { return walls_; }

  /// The first wall that `accept` takes, of those whose boxes `enter` takes, or null.
  template <std::predicate<const Box&> Enter, std::predicate<const Wall&> Accept>
  const Wall* find(const Enter& enter, const Accept& accept) const {
    for (std::size_t at = 0; at < nodes_.size();) {
      const Node& node = nodes_[at];
      const bool enters = enter(node.box);
      at = enters ? at + 1 : node.after;
      for (Index i = node.first; enters && i < node.end; ++i) {
        if (accept(walls_[i])) return &walls_[i];
      }
    }
    return nullptr;
  }

 private:
  /// In preorder. Only a leaf has walls.
  struct Node {
    Box box;
    Index after, first, end;
  };

  void keep_odd(std::vector<Wall> sides);
  void grow(Index first, Index end);

  std::vector<Wall> walls_;
  std::vector<Node> nodes_;
};

/// Whether the segment between two points meets a box.
bool meets(const Box& box, const Point3& p, const Point3& q);

}  // namespace edgecase::detail::checks::navigation
