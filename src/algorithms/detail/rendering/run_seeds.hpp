#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "edgecase/topology/handles.hpp"

namespace edgecase::detail {

/// The faces that are in no run yet, as a bucket queue. The next seed is the face with the fewest free
/// neighbours, and of those the one that most recently lost a neighbour. So runs leave few faces isolated,
/// and each starts near the last.
class RunSeeds {
 public:
  explicit RunSeeds(Index face_slots) : free_neighbours_(face_slots, taken) {}

  void add(Face f, std::uint8_t free_neighbours) {
    free_neighbours_[f.index()] = free_neighbours;
    stacks_[free_neighbours].push_back(f);
  }
  bool is_free(Face f) const { return free_neighbours_[f.index()] != taken; }
  void take(Face f) { free_neighbours_[f.index()] = taken; }
  void lose_neighbour(Face f) { add(f, static_cast<std::uint8_t>(free_neighbours_[f.index()] - 1)); }

  /// Null when none is left.
  Face next() {
    for (std::vector<Face>& stack : stacks_) {
      while (!stack.empty() && !is_free(stack.back())) stack.pop_back();
      if (!stack.empty()) return stack.back();
    }
    return {};
  }

 private:
  static constexpr std::uint8_t taken = 255;

  std::vector<std::uint8_t> free_neighbours_;
  /// Indexed by the number of free neighbours. Stale entries in higher stacks are skipped, since by then
  /// their faces are taken.
  std::array<std::vector<Face>, 5> stacks_;
};

}  // namespace edgecase::detail
