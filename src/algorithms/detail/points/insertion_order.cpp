#include "edgecase/algorithms/detail/points/insertion_order.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>

#include "edgecase/algorithms/detail/points/split_mix.hpp"

namespace edgecase::detail {
namespace {

/// Each round has 2^round_growth times as many points as the one before.
constexpr unsigned round_growth = 3;
/// A range of at most this many points is left unsorted.
constexpr std::size_t few = 12;
/// Crowded cells get grids of their own down to this depth. Below it, splitting at medians bounds the work.
constexpr int deepest_grid = 3;

/// Four levels of the Hilbert curve at once. Entry `state << 8 | x << 4 | y` is `next state << 8 | position`,
/// where a state tells whether the square is transposed (bit 0) and turned by half a turn (bit 1).
constexpr auto hilbert_steps = [] {
  std::array<std::uint16_t, 1024> steps{};
  for (unsigned entry = 0; entry < steps.size(); ++entry) {
    unsigned state = entry >> 8;
    unsigned position = 0;
    for (unsigned level = 4; level-- > 0;) {
      unsigned x = ((entry >> (4 + level)) ^ (state >> 1)) & 1;
      unsigned y = ((entry >> level) ^ (state >> 1)) & 1;
      if ((state & 1) != 0) std::swap(x, y);
      position = position << 2 | ((3 * x) ^ y);
      if (y == 0) state ^= 1 + 2 * x;
    }
    steps[entry] = static_cast<std::uint16_t>(state << 8 | position);
  }
  return steps;
}();

/// Where the curve over a grid of side 2^16 meets a cell. Its first 4^k cells fill the square of side 2^k.
Index hilbert_position(unsigned x, unsigned y) {
  Index position = 0;
  unsigned state = 0;
  for (int shift = 12; shift >= 0; shift -= 4) {
    const unsigned step = hilbert_steps[state | (x >> shift & 15) << 4 | (y >> shift & 15)];
    position = position << 8 | (step & 0xff);
    state = step & 0x300;
  }
  return position;
}

/// The bounding box of some points. Its lengths are halved, since whole ones can overflow.
struct Box {
  Point2 low;
  Point2 high;

  Box(std::span<const Point2> points, std::span<const Index> range) : low(points[range[0]]), high(low) {
    for (const Index i : range) {
      for (std::size_t axis = 0; axis < 2; ++axis) {
        low[axis] = std::min(low[axis], points[i][axis]);
        high[axis] = std::max(high[axis], points[i][axis]);
      }
    }
  }

  double half_offset(const Point2& point, std::size_t axis) const { return point[axis] / 2 - low[axis] / 2; }
  std::size_t longer_axis() const { return half_offset(high, 1) > half_offset(high, 0) ? 1 : 0; }
};

/// Sorts `range` stably by `keys`, which are below `key_count`. Returns where the run of each key ends.
/// Unlike Groups it sorts in place and on huge pages, since it is on the clock of `delaunay`.
LargeVector<Index> counting_sort(std::span<Index> range, std::span<const Index> keys, std::size_t key_count) {
  LargeVector<Index> next(key_count);
  for (const Index key : keys) ++next[key];
  std::exclusive_scan(next.begin(), next.end(), next.begin(), Index{0});
  const LargeVector<Index> unsorted(range.begin(), range.end());
  for (std::size_t i = 0; i < keys.size(); ++i) range[next[keys[i]]++] = unsorted[i];
  return next;
}

/// The order of a k-d tree's leaves. Leaves are sorted too, so nothing depends on how nth_element works.
void sort_by_medians(std::span<const Point2> points, std::span<Index> range) {
  const std::size_t axis = Box(points, range).longer_axis();
  const auto before = [&](Index i, Index j) {
    return std::pair(points[i][axis], i) < std::pair(points[j][axis], j);
  };
  if (range.size() <= few) {
    std::sort(range.begin(), range.end(), before);
    return;
  }
  const std::span<Index> upper = range.subspan(range.size() / 2);
  std::nth_element(range.data(), upper.data(), upper.data() + upper.size(), before);
  sort_by_medians(points, range.first(range.size() / 2));
  sort_by_medians(points, upper);
}

/// Sorts by the cells of a square grid with about one point to a cell.
void sort_along_curve(std::span<const Point2> points, std::span<Index> range, int depth) {
  if (range.size() <= few) return;
  const Box box(points, range);
  if (box.low == box.high) return;
  const double half_side = box.half_offset(box.high, box.longer_axis());
  if (depth == deepest_grid || half_side == 0) {
    sort_by_medians(points, range);
    return;
  }

  const unsigned cells = 1U << (std::bit_width(range.size()) / 2);
  const auto cell = [&](const Point2& point, std::size_t axis) {
    return std::min(static_cast<unsigned>(box.half_offset(point, axis) / half_side * cells), cells - 1);
  };
  LargeVector<Index> keys(range.size());
  for (std::size_t i = 0; i < range.size(); ++i) {
    keys[i] = hilbert_position(cell(points[range[i]], 0), cell(points[range[i]], 1));
  }
  Index begin = 0;
  for (const Index end : counting_sort(range, keys, std::size_t{cells} * cells)) {
    if (end - begin > few) sort_along_curve(points, range.subspan(begin, end - begin), depth + 1);
    begin = end;
  }
}

/// Assigns each point to a round at random, and sorts `order` by round, smallest first. Returns where each
/// round ends.
LargeVector<Index> deal_rounds(std::span<Index> order) {
  const auto last = static_cast<Index>(std::bit_width(order.size() / few)) / round_growth;
  LargeVector<Index> rounds(order.size());
  for (std::size_t i = 0; i < order.size(); ++i) {
    rounds[i] = last - std::min(last, static_cast<Index>(std::countr_zero(split_mix(i))) / round_growth);
  }
  return counting_sort(order, rounds, last + 1);
}

}  // namespace

LargeVector<Index> insertion_order(std::span<const Point2> points) {
  LargeVector<Index> order(points.size());
  std::iota(order.begin(), order.end(), Index{0});
  Index begin = 0;
  for (const Index end : deal_rounds(order)) {
    sort_along_curve(points, std::span(order).subspan(begin, end - begin), 0);
    begin = end;
  }
  return order;
}

}  // namespace edgecase::detail
