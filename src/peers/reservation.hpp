#pragma once

#include <algorithm>
#include <cstddef>

namespace edgecase {

/// Tracks the capacities of a peer's arrays, which the peer does not expose. They are std::vectors, so the
/// capacities follow from what was reserved and from doubling.
struct Reservation {
  std::size_t vertices = 0;
  std::size_t edges = 0;
  std::size_t faces = 0;

  Reservation at_least(std::size_t vertex_slots, std::size_t edge_slots, std::size_t face_slots) const {
    return {std::max(vertices, vertex_slots), std::max(edges, edge_slots), std::max(faces, face_slots)};
  }

  Reservation grown_to(std::size_t vertex_slots, std::size_t edge_slots, std::size_t face_slots) const {
    const auto doubled = [](std::size_t capacity, std::size_t size) {
      while (capacity < size) capacity = std::max<std::size_t>(1, 2 * capacity);
      return capacity;
    };
    return {doubled(vertices, vertex_slots), doubled(edges, edge_slots), doubled(faces, face_slots)};
  }
};

}  // namespace edgecase
