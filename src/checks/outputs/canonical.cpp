#include "edgecase/checks/outputs/canonical.hpp"

#include <algorithm>
#include <bit>
#include <compare>
#include <cstdint>

#include "edgecase/checks/search/sorting.hpp"

namespace edgecase {
namespace {

void for_each_list(IndexLists& lists, void (*change)(std::span<Index>)) {
  const std::size_t count = lists.size();
  for (std::size_t list = 0; list < count; ++list) change(lists[list]);
}

/// A list with its first two indices packed into `head`. Those settle nearly every comparison, without
/// reading the list.
struct Key {
  std::uint64_t head = 0;
  std::span<const Index> list;

  bool operator==(const Key& other) const { return std::ranges::equal(list, other.list); }
  std::strong_ordering operator<=>(const Key& other) const {
    if (head != other.head) return head <=> other.head;
    return std::lexicographical_compare_three_way(list.begin(), list.end(), other.list.begin(),
                                                  other.list.end());
  }
};

std::uint64_t head_of(std::span<const Index> list) {
  const auto at = [&](std::size_t i) -> std::uint64_t { return i < list.size() ? list[i] : 0; };
  return at(0) << 32 | at(1);
}

IndexLists sorted(const IndexLists& lists) {
  // Bucketing by the heads' leading bits leaves only short runs to sort.
  constexpr std::size_t most_buckets = 1 << 16;
  const std::size_t count = std::clamp(lists.size(), std::size_t{2}, most_buckets);
  std::uint64_t greatest = 0;
  for (const auto list : lists) greatest = std::max(greatest, head_of(list));
  const auto shift = std::bit_width(greatest / count);
  detail::checks::Buckets<Key> keys(count, [&](const auto& add) {
    for (const auto list : lists) {
      const Key key{head_of(list), list};
      add(static_cast<Index>(key.head >> shift), key);
    }
  });
  IndexLists result;
  result.reserve(lists.size(), lists.indices().size());
  for (Index bucket = 0; bucket < count; ++bucket) {
    const auto run = keys.sorted(bucket);
    for (const Key& key : run) __builtin_prefetch(key.list.data());
    for (const Key& key : run) result.add(key.list);
  }
  return result;
}

}  // namespace

void rotate_to_least(std::span<Index> cycle) {
  const std::size_t size = cycle.size();
  const auto at = [&](std::size_t i) { return cycle[i < size ? i : i - size]; };
  std::size_t best = 0;
  std::size_t rival = 1;
  for (std::size_t common = 0; rival < size && common < size;) {
    if (at(best + common) == at(rival + common)) {
      ++common;
      continue;
    }
    // No rotation that starts within the loser's common prefix can win either.
    if (at(best + common) < at(rival + common)) {
      rival += common + 1;
    } else {
      best = std::max(best + common + 1, rival);
      rival = best + 1;
    }
    common = 0;
  }
  std::rotate(cycle.begin(), cycle.begin() + static_cast<std::ptrdiff_t>(best), cycle.end());
}

Subcomplex canonical(Subcomplex output) {
  if (!std::ranges::is_sorted(output.vertices)) std::ranges::sort(output.vertices);
  for_each_list(output.faces, rotate_to_least);
  output.faces = sorted(output.faces);
  return output;
}

Traversal canonical(Traversal traversal) {
  for_each_list(traversal.loops, rotate_to_least);
  for_each_list(traversal.rings, [](std::span<Index> ring) { std::ranges::sort(ring); });
  for (auto& [from, to] : traversal.edges)
    if (to < from) std::swap(from, to);
  std::ranges::sort(traversal.edges, {},
                    [](const auto& edge) { return std::uint64_t{edge[0]} << 32 | edge[1]; });
  return traversal;
}

}  // namespace edgecase
