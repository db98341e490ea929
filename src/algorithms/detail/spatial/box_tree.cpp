#include "edgecase/algorithms/detail/spatial/box_tree.hpp"

#include <cmath>
#include <stdexcept>

#include "edgecase/algorithms/detail/points/finite.hpp"

namespace edgecase::detail {

struct BoxTree::Centre {
  /// At half scale, so that no difference overflows.
  Point3 at;
  Index item;
};

BoxTree::BoxTree(const std::vector<Item>& items) {
  if (items.empty()) return;
  std::vector<Centre> centres(items.size());
  for (Index i = 0; i < items.size(); ++i) {
    const auto& [low, high] = items[i].bounds;
    require_finite_point(low);
    require_finite_point(high);
    centres[i] = {{low[0] / 4 + high[0] / 4, low[1] / 4 + high[1] / 4, low[2] / 4 + high[2] / 4}, i};
  }
  names_.reserve(items.size());
  nodes_.reserve(items.size());
  nodes_.emplace_back();
  grow(0, centres, items);
}

void BoxTree::grow(Index node, std::span<Centre> centres, const std::vector<Item>& items) {
  constexpr std::size_t leaf_size = 4;
  if (centres.size() <= leaf_size) {
    std::ranges::sort(centres, {}, &Centre::item);
    Node& leaf = nodes_[node];
    leaf = {items[centres[0].item].bounds, static_cast<Index>(names_.size()),
            static_cast<Index>(centres.size()), 0};
    for (const Centre& centre : centres) {
      leaf.bounds.add(items[centre.item].bounds);
      names_.push_back(items[centre.item].name);
    }
    return;
  }
  Bounds spread{centres[0].at, centres[0].at};
  for (const Centre& centre : centres) spread.add({centre.at, centre.at});
  Index axis = 0;
  for (const Index other : {1U, 2U}) {
    if (spread.high[other] - spread.low[other] > spread.high[axis] - spread.low[axis]) axis = other;
  }
  const std::size_t half = centres.size() / 2;
  std::nth_element(centres.begin(), centres.begin() + static_cast<std::ptrdiff_t>(half), centres.end(),
                   [axis](const Centre& a, const Centre& b) {
                     return a.at[axis] != b.at[axis] ? a.at[axis] < b.at[axis] : a.item < b.item;
                   });
  const auto lower = static_cast<Index>(nodes_.size());
  nodes_.resize(nodes_.size() + 2);
  grow(lower, centres.first(half), items);
  grow(lower + 1, centres.subspan(half), items);
  nodes_[node] = {nodes_[lower].bounds, lower, 0, axis};
  nodes_[node].bounds.add(nodes_[lower + 1].bounds);
}

}  // namespace edgecase::detail
