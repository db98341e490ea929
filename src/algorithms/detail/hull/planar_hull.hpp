#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include "edgecase/algorithms/detail/hull/heights.hpp"
#include "edgecase/algorithms/detail/hull/point_block.hpp"
#include "edgecase/algorithms/detail/points/extremes.hpp"
#include "edgecase/predicates/batch.hpp"
#include "edgecase/topology/detail/large_vector.hpp"
#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail {

/// The corners of a hull of dimension 2 or less, in order.
struct Outline {
  std::vector<Index> corners;
  std::size_t expansions = 0;
};

/// Quickhull in the plane, on the two chains between the least and the greatest point.
///
/// The point that splits an edge is only a guess at the furthest. The others are therefore divided by
/// lexicographic order, which gives a monotone chain through all extreme points whatever the guess, and the
/// chain drops each corner that does not turn left.
template <Kernel K>
class PlanarQuickhull {
 public:
  PlanarQuickhull(std::span<const Point2> points, const K& kernel)
      : points_(points), kernel_(kernel), survey_(find_extremes(points)) {}

  Outline run() && {
    outline_.corners.push_back(survey_.least);
    if (survey_.least != survey_.greatest) {
      add_chain(survey_.least, survey_.greatest);
      add_chain(survey_.greatest, survey_.least);
      outline_.corners.pop_back();
    }
    return std::move(outline_);
  }

 private:
  /// An edge, and the stretch of `outside_` that lies strictly to its right.
  struct Chord {
    Index from;
    Index to;
    std::span<Index> outside;
  };

  /// Extends the outline, which ends in `from`, up to `to`.
  void add_chain(Index from, Index to) {
    outside_.resize(points_.size());
    std::iota(outside_.begin(), outside_.end(), Index{0});
    const std::size_t kept = outline_.corners.size();
    std::vector<Chord> pending{chord(from, to, outside_)};
    while (!pending.empty()) {
      const Chord next = pending.back();
      pending.pop_back();
      if (next.outside.empty()) {
        add_corner(next.to, kept);
      } else {
        split(next, pending);
      }
    }
  }

  /// Keeps at the front of `candidates`, in order, those to the right of the edge.
  Chord chord(Index from, Index to, std::span<Index> candidates) {
    const Point2 a = points_[from];
    const Point2 b = points_[to];
    std::array<Sign, PointBlock<2>::capacity> signs;
    std::size_t count = 0;
    for (std::span<const Index> rest = candidates; !rest.empty();) {
      rest = block_.gather(points_, rest, [&](const Point2& point) { return point == a || point == b; });
      orient2d_batch(kernel_, block_.columns(), a, b, signs.data());
      for (std::size_t i = 0; i < block_.size(); ++i) {
        candidates[count] = block_.index(i);
        count += signs[i] == Sign::negative ? 1U : 0U;
      }
    }
    return {from, to, candidates.first(count)};
  }

  void split(const Chord& edge, std::vector<Chord>& pending) {
    const Height<2> height(points_[edge.from], points_[edge.to], survey_.scale);
    Furthest furthest;
    for (const Index i : edge.outside) furthest.offer(points_, i, height(points_[i]));
    const Point2 eye = points_[furthest.point];
    ++outline_.expansions;

    const bool ascending = points_[edge.from] < points_[edge.to];
    later_.resize(std::max(later_.size(), edge.outside.size()));
    std::size_t earlier = 0;
    std::size_t later_count = 0;
    for (const Index i : edge.outside) {
      // Which side a point is on is a toss-up, so it is written to both and counted on one.
      const Point2& point = points_[i];
      const bool is_earlier = (point[0] == eye[0] ? point[1] < eye[1] : point[0] < eye[0]) == ascending;
      edge.outside[earlier] = later_[later_count] = i;
      earlier += std::size_t{is_earlier};
      later_count += std::size_t{!is_earlier};
    }
    const std::span<Index> later = edge.outside.subspan(earlier);
    std::copy_n(later_.begin(), later_count, later.begin());
    pending.push_back(chord(furthest.point, edge.to, later));
    pending.push_back(chord(edge.from, furthest.point, edge.outside.first(earlier)));
  }

  /// Appends a corner, after dropping those that it hides. The first `kept` stay.
  void add_corner(Index corner, std::size_t kept) {
    std::vector<Index>& corners = outline_.corners;
    while (corners.size() > kept &&
           kernel_.orient2d(points_[corners[corners.size() - 2]], points_[corners.back()], points_[corner]) !=
               Sign::positive) {
      corners.pop_back();
    }
    corners.push_back(corner);
  }

  std::span<const Point2> points_;
  const K& kernel_;
  Extremes survey_;
  LargeVector<Index> outside_;
  LargeVector<Index> later_;
  PointBlock<2> block_;
  Outline outline_;
};

/// The hull of at least one point, counter-clockwise from the least.
template <Kernel K>
[[gnu::noinline]] Outline planar_hull(std::span<const Point2> points, const K& kernel) {
  return PlanarQuickhull<K>(points, kernel).run();
}

}  // namespace edgecase::detail
