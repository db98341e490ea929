#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "edgecase/algorithms/detail/hull/expansion_queue.hpp"
#include "edgecase/algorithms/detail/hull/heights.hpp"
#include "edgecase/algorithms/detail/hull/point_block.hpp"
#include "edgecase/algorithms/hull_options.hpp"
#include "edgecase/predicates/batch.hpp"
#include "edgecase/topology/detail/large_vector.hpp"
#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail {

/// The input points at a face's corners, counter-clockwise from outside. The kernel always gets them in this
/// order, so that even an inexact one gives the same sign each time it is asked.
using Corners = std::array<Index, 3>;

/// For each face of a growing hull, some of the points strictly above it; each point outside the hull is in
/// one list. Lists are runs of one array. Equal points stay together in input order, so the first of them is
/// chosen.
class ConflictLists {
 public:
  /// At first every point is an orphan: it is in no list.
  ConflictLists(std::span<const Point3> points, double scale, HullOrder order);

  const Corners& corners(Index face) const { return faces_[face].corners; }

  /// Positive above the face.
  template <Kernel K>
  Sign side(Index face, const Point3& point, const K& kernel) const {
    const auto [a, b, c] = corners(face);
    return kernel.orient3d(point, points_[a], points_[b], points_[c]);
  }

  /// What to expand next. There is nothing once every list is empty.
  std::optional<Expansion> next();

  /// A hint that remove_face may follow.
  void prefetch_list(Index face) const { __builtin_prefetch(members_.data() + faces_[face].begin); }

  /// Makes orphans of the points of a face that is being removed.
  void remove_face(Index face);

  /// Announces a face, which may have the index of a removed one.
  void add_face(Index face, const Corners& corners);

  /// These give each orphan to the first new face that it is above. The rest are inside the hull, and are
  /// dropped, as are the points equal to a vertex: one of the first simplex, or the newest.
  template <Kernel K>
  [[gnu::noinline]] void distribute_at_first(std::span<const Index> simplex, const K& kernel) {
    distribute(kernel, [&](const Point3& point) {
      return std::ranges::any_of(simplex, [&](Index corner) { return points_[corner] == point; });
    });
  }
  template <Kernel K>
  [[gnu::noinline]] EDGECASE_FLATTEN void distribute_after(const Point3 eye, const K& kernel) {
    distribute(kernel, [&](const Point3& point) { return point == eye; });
  }

 private:
  struct FaceRecord {
    Corners corners{};
    /// The list's run in `members_`.
    Index begin = 0;
    Index size = 0;
    /// Tells this list from earlier ones of the same face index. It is 0 when there is no list.
    Index serial = 0;
  };

  /// A new face while it collects orphans.
  struct Heir {
    Index face = 0;
    Index count = 0;
    Height<3> height;
    Furthest furthest;
  };

  static constexpr Index nobody = ~Index{0};

  template <Kernel K, std::predicate<const Point3&> Test>
  void distribute(const K& kernel, Test is_vertex) {
    std::size_t kept = 0;
    for (std::span<const Index> rest = orphans_; !rest.empty();) {
      rest = block_.gather(points_, rest, is_vertex);
      find_heirs(kernel);
      kept = keep_inherited(kept);
    }
    orphans_.resize(kept);
    write_lists();
  }

  template <Kernel K>
  void find_heirs(const K& kernel) {
    const std::size_t size = block_.size();
    if (size < PointBlock<3>::worth_a_batch) {
      for (std::size_t i = 0; i < size; ++i) heir_in_block_[i] = heir_of(block_[i], kernel);
      return;
    }
    // Last heir first, so that the first one below a point has the last word.
    std::array<Sign, PointBlock<3>::capacity> signs;
    std::fill_n(heir_in_block_.begin(), size, nobody);
    for (auto heir = static_cast<Index>(heirs_.size()); heir-- > 0;) {
      const auto [a, b, c] = corners(heirs_[heir].face);
      orient3d_batch(kernel, block_.columns(), points_[a], points_[b], points_[c], signs.data());
      for (std::size_t i = 0; i < size; ++i) {
        const Index above = -Index{signs[i] == Sign::positive};
        heir_in_block_[i] = (heir & above) | (heir_in_block_[i] & ~above);
      }
    }
  }

  template <Kernel K>
  Index heir_of(const Point3& point, const K& kernel) const {
    for (Index heir = 0; heir < heirs_.size(); ++heir) {
      if (side(heirs_[heir].face, point, kernel) == Sign::positive) return heir;
    }
    return nobody;
  }

  /// Writes the block's orphans that found an heir over `orphans_`, from `kept` on. Returns where they end.
  std::size_t keep_inherited(std::size_t kept);
  void write_lists();
  void close_gaps();

  std::span<const Point3> points_;
  double scale_;

  LargeVector<FaceRecord> faces_;
  LargeVector<Index> members_;
  Index serial_ = 0;
  ExpansionQueue waiting_;

  std::vector<Heir> heirs_;
  LargeVector<Index> orphans_;
  LargeVector<Index> heir_of_orphan_;
  PointBlock<3> block_;
  /// For each point of the block, a position in `heirs_`, or `nobody`.
  std::array<Index, PointBlock<3>::capacity> heir_in_block_{};
};

}  // namespace edgecase::detail
