#include "edgecase/algorithms/detail/points/insertion_order.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>

#include "edgecase/algorithms/detail/points/split_mix.hpp"
#include "edgecase/predicates/detail/pair.hpp"

namespace edgecase::detail {
namespace {

/// Each round has 2^round_growth times as many points as the one before.
constexpr unsigned round_growth = 3;
/// A range of at most this many points is left unsorted.
constexpr std::size_t few = 12;
/// Crowded cells get grids of their own down to this depth. Below it, splitting at medians bounds the work.
constexpr int deepest_grid = 3;

/// Five levels of the Hilbert curve at once.
/// Entry `state << 10 | x << 5 | y` is `next state << 10 | position`, where a state tells whether the square
/// is transposed (bit 0) and turned by half a turn (bit 1).
constexpr auto hilbert_steps = [] {
  std::array<std::uint16_t, 4096> steps{};
  for (unsigned entry = 0; entry < steps.size(); ++entry) {
    unsigned state = entry >> 10;
    unsigned position = 0;
    for (unsigned level = 5; level-- > 0;) {
      unsigned x = ((entry >> (5 + level)) ^ (state >> 1)) & 1;
      unsigned y = ((entry >> level) ^ (state >> 1)) & 1;
      if ((state & 1) != 0) std::swap(x, y);
      position = position << 2 | ((3 * x) ^ y);
      if (y == 0) state ^= 1 + 2 * x;
    }
    steps[entry] = static_cast<std::uint16_t>(state << 10 | position);
  }
  return steps;
}();

/// Where the curve over a grid of side 2^15 meets a cell. Its first 4^k cells fill the square of side 2^k.
EDGECASE_INLINE inline Index hilbert_position(unsigned x, unsigned y) {
  Index position = 0;
  unsigned state = 0;
  const auto descend = [&](int shift) {
    const unsigned step = hilbert_steps[state | (x >> shift & 31) << 5 | (y >> shift & 31)];
    position = position << 10 | (step & 0x3ff);
    state = step & 0xc00;
  };
  // The whole square is transposed, which makes its first part of side 2^10 upright.
  if ((x | y) >> 10 != 0) {
    state = 1 << 10;
    descend(10);
  }
  descend(5);
  descend(0);
  return position;
}

Pair pair_of(const Point2& point) { return Pair{point[0], point[1]}; }

/// The bounding box of some points. Its lengths are halved, since whole ones can overflow.
struct Box {
  Pair low;
  Pair high;

  Box(std::span<const Point2> points, std::span<const Index> range)
      : low(pair_of(points[range[0]])), high(low) {
    for (const Index i : range) {
      low = min(low, pair_of(points[i]));
      high = max(high, pair_of(points[i]));
    }
  }

  bool is_point() const { return low[0] == high[0] && low[1] == high[1]; }
  Pair half_offset(Pair point) const { return point / 2 - low / 2; }
  std::size_t longer_axis() const { return half_offset(high)[1] > half_offset(high)[0] ? 1 : 0; }
};

/// Sorts `range` stably by `keys`, which are below `key_count`. Returns where the run of each key ends.
/// Unlike Groups it sorts in place and on huge pages, since it is on the clock of `delaunay`.
LargeVector<Index> counting_sort(std::span<Index> range, std::span<const Index> keys, std::size_t key_count) {
  LargeVector<Index> next(key_count);
  for (const Index key : keys) ++next[key];
  std::exclusive_scan(next.begin(), next.end(), next.begin(), Index{0});
  UnwrittenVector<Index> unsorted(range.size());
  std::ranges::copy(range, unsorted.begin());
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
  if (box.is_point()) return;
  const double half_side = box.half_offset(box.high)[box.longer_axis()];
  if (depth == deepest_grid || half_side == 0) {
    sort_by_medians(points, range);
    return;
  }

  const unsigned cells = 1U << (std::bit_width(range.size()) / 2);
  const Pair last_cell = Pair{} + (cells - 1.0);
  UnwrittenVector<Index> keys(range.size());
  for (std::size_t i = 0; i < range.size(); ++i) {
    const Pair cell = min(box.half_offset(pair_of(points[range[i]])) / half_side * (1.0 * cells), last_cell);
    keys[i] = hilbert_position(static_cast<unsigned>(cell[0]), static_cast<unsigned>(cell[1]));
  }
  Index begin = 0;
  for (const Index end : counting_sort(range, keys, std::size_t{cells} * cells)) {
    if (end - begin > few) sort_along_curve(points, range.subspan(begin, end - begin), depth + 1);
    begin = end;
  }
}

/// Leaves a random 1 in 2^round_growth of the points in `earlier`, and moves the others to the end of
/// `order`. Both keep their order. Returns the part of `order` that it has filled. `round` counts back from
/// the last.
std::span<Index> deal_round(UnwrittenVector<Index>& earlier, unsigned round, std::span<Index> order) {
  const std::uint64_t mask = (std::uint64_t{1} << (round + 1) * round_growth) - 1;
  std::size_t kept = 0;
  std::size_t dealt = 0;
  // Each point is written to both lists and stays in one, so there is no branch to mispredict.
  for (const Index i : earlier) {
    const bool is_earlier = (split_mix(i) & mask) == 0;
    earlier[kept] = order[dealt] = i;
    kept += std::size_t{is_earlier};
    dealt += std::size_t{!is_earlier};
  }
  earlier.resize(kept);
  std::shift_right(order.begin(), order.end(), static_cast<std::ptrdiff_t>(kept));
  return order.last(dealt);
}

}  // namespace

LargeVector<Index> insertion_order(std::span<const Point2> points) {
  LargeVector<Index> order(points.size());
  UnwrittenVector<Index> earlier(points.size());
  std::iota(earlier.begin(), earlier.end(), Index{0});
  const auto later_rounds = static_cast<unsigned>(std::bit_width(points.size() / few)) / round_growth;
  for (unsigned round = 0; round < later_rounds; ++round)
    sort_along_curve(points, deal_round(earlier, round, std::span(order).first(earlier.size())), 0);
  std::ranges::copy(earlier, order.begin());
  sort_along_curve(points, std::span(order).first(earlier.size()), 0);
  return order;
}

}  // namespace edgecase::detail
