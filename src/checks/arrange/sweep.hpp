#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <vector>

#include "edgecase/checks/arrange/frame.hpp"

namespace edgecase::detail::checks::arrangement {

/// The exact arrangement of a frame's segments.
struct ExactArrangement {
  /// In lexicographic order.
  std::vector<Rational> vertices;
  /// For each vertex, the segments that pass through it without ending there.
  IndexLists passing;
  /// For each segment, its lower and its higher end.
  std::vector<std::array<Index, 2>> ends;

  /// Each runs from its lower vertex.
  std::vector<std::array<Index, 2>> edges;
  /// For each vertex, its edges in counter-clockwise order from just after straight down.
  IndexLists rings;

  /// The vertex at a point, or vertices.size().
  Index find(const Rational& point) const;
};

/// Bentley and Ottmann's sweep. It takes O((n + k) log n), where k counts how often a segment passes through
/// a vertex. It stops once k exceeds `most_passes`, and then only `vertices` and `passing` are valid.
ExactArrangement sweep(const Frame& frame, std::size_t most_passes = std::numeric_limits<std::size_t>::max());

}  // namespace edgecase::detail::checks::arrangement
