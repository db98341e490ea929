#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <span>

#include "edgecase/predicates/batch.hpp"
#include "edgecase/topology/detail/prefetch.hpp"
#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail {

/// Scattered points copied into columns for the batch predicates, few enough to stay in the fastest cache.
template <std::size_t D>
class PointBlock {
 public:
  using Point = std::array<double, D>;

  static constexpr std::size_t capacity = 256;
  /// Fewer points are decided sooner one by one.
  static constexpr std::size_t worth_a_batch = 8;

  /// How far ahead `gather` asks for points. Its caller can ask for the first ones.
  static constexpr std::size_t lookahead = 32;

  /// Refills the block from the front of `indices`, without the points to `skip`. Returns the indices left.
  template <std::predicate<const Point&> Test>
  std::span<const Index> gather(std::span<const Point> points, std::span<const Index> indices, Test skip) {
    const std::size_t taken = std::min(capacity, indices.size());
    std::size_t size = 0;
    for (std::size_t k = 0; k < taken; ++k) {
      if (k + lookahead < indices.size()) prefetch(points[indices[k + lookahead]]);
      const Index i = indices[k];
      const Point point = points[i];
      if (skip(point)) continue;
      for (std::size_t axis = 0; axis < D; ++axis) axes_[axis][size] = point[axis];
      indices_[size++] = i;
    }
    size_ = size;
    return indices.subspan(taken);
  }

  std::size_t size() const { return size_; }
  Index index(std::size_t position) const { return indices_[position]; }
  Point operator[](std::size_t position) const { return columns()[position]; }

  Columns<D> columns() const {
    Columns<D> view{{}, size_};
    for (std::size_t axis = 0; axis < D; ++axis) view.axes[axis] = axes_[axis].data();
    return view;
  }

 private:
  alignas(64) std::array<std::array<double, capacity>, D> axes_{};
  std::array<Index, capacity> indices_{};
  std::size_t size_ = 0;
};

}  // namespace edgecase::detail
