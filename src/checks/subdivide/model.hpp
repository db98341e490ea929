#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "edgecase/checks/arithmetic/wide.hpp"
#include "edgecase/checks/subdivide/subdivision.hpp"

namespace edgecase::detail::checks::refined {

inline std::uint64_t key_of(Index a, Index b) { return std::uint64_t{std::min(a, b)} << 32 | std::max(a, b); }

/// For each halfedge of an oriented manifold, the one that runs back, or no_index.
std::vector<Index> twins_of(std::size_t point_count, const IndexLists& faces);

/// A plain mesh that subdivides itself by the textbook's masks.
struct Model {
  /// The points are taken from `origin`.
  Model(const Cage& cage, const SubdivisionRules& rules, const Point3& origin = {});

  void refine(const SubdivisionRules& rules);

  std::vector<Wide> points;
  IndexLists faces;
  /// By corner, in the first two parts; or none.
  std::vector<Wide> texture;
  std::vector<bool> selected;
  std::unordered_map<std::uint64_t, double> sharpness;
};

/// The sizes that rounding errors go by, of the points that a cage uses.
struct Scale {
  explicit Scale(const Cage& cage);

  /// Along each axis: a share of the extent, and so many roundings of sums over a face or a ring.
  Wide tolerance(Length share, unsigned rounds) const;

  /// The longest side of the bounding box.
  Length extent = 0;
  Wide magnitude;
  /// Of a face or a vertex.
  Index greatest_degree = 0;
};

}  // namespace edgecase::detail::checks::refined
