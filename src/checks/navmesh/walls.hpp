#pragma once

#include <concepts>
#include <span>
#include <vector>

#include "edgecase/checks/search/box_tree.hpp"

namespace edgecase::detail::checks::navigation {

/// A piece of the border of the ground (owner 0) or of one obstacle. The owner lies on exactly one side of
/// it. Each z is 0, and a < b.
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

  /// Returns a wall that passes `accept`, or null. Only walls whose boxes pass `enter` are tried.
  template <std::predicate<const Box&> Enter, std::predicate<const Wall&> Accept>
  const Wall* find(const Enter& enter, const Accept& accept) const {
    const Wall* found = nullptr;
    const auto accepts = [&](Index wall) { return accept(*(found = &walls_[wall])); };
    return tree_.any(enter, accepts) ? found : nullptr;
  }

 private:
  /// Sets the walls to the sides that are given an odd number of times.
  void keep_odd(std::vector<Wall> sides);

  std::vector<Wall> walls_;
  BoxTree tree_;
};

}  // namespace edgecase::detail::checks::navigation
