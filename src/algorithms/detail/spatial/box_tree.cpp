#include "edgecase/algorithms/detail/spatial/box_tree.hpp"

#include "edgecase/algorithms/detail/points/finite.hpp"

namespace edgecase::detail {

template <std::size_t D>
struct BoxTree<D>::Centre {
  /// At half scale, so that no difference overflows.
  std::array<double, D> at;
  Index item;
};

template <std::size_t D>
BoxTree<D>::BoxTree(std::span<const Item> items, std::size_t leaf_size) {
  if (items.empty()) return;
  std::vector<Centre> centres(items.size());
  for (Index i = 0; i < items.size(); ++i) {
    const auto& [low, high] = items[i].box;
    require_finite_point(low);
    require_finite_point(high);
    for (std::size_t axis = 0; axis < D; ++axis) centres[i].at[axis] = low[axis] / 4 + high[axis] / 4;
    centres[i].item = i;
  }
  ids_.reserve(items.size());
  nodes_.reserve(4 * items.size() / leaf_size + 1);
  nodes_.resize(1);
  build(0, centres, items, leaf_size);
}

template <std::size_t D>
void BoxTree<D>::build(Index node, std::span<Centre> centres, std::span<const Item> items,
                       std::size_t leaf_size) {
  if (centres.size() <= leaf_size) {
    Node& leaf = nodes_[node];
    leaf = {items[centres[0].item].box, static_cast<Index>(ids_.size()), static_cast<Index>(centres.size()),
            0, 0};
    for (const Centre& centre : centres) ids_.push_back(centre.item);
    // The order in which nth_element leaves them depends on the standard library.
    std::sort(ids_.begin() + leaf.first, ids_.end());
    for (Index& item : std::span(ids_).subspan(leaf.first)) {
      leaf.box.add(items[item].box);
      item = items[item].id;
    }
    return;
  }
  BoundingBox<D> spread{centres[0].at, centres[0].at};
  for (const Centre& centre : centres) spread.add({centre.at, centre.at});
  Index axis = 0;
  for (Index other = 1; other < D; ++other) {
    if (spread.high[other] - spread.low[other] > spread.high[axis] - spread.low[axis]) axis = other;
  }
  const std::size_t half = centres.size() / 2;
  std::nth_element(centres.data(), centres.data() + half, centres.data() + centres.size(),
                   [axis](const Centre& a, const Centre& b) {
                     return a.at[axis] != b.at[axis] ? a.at[axis] < b.at[axis] : a.item < b.item;
                   });
  const auto lower = static_cast<Index>(nodes_.size());
  nodes_.resize(nodes_.size() + 2);
  build(lower, centres.first(half), items, leaf_size);
  build(lower + 1, centres.subspan(half), items, leaf_size);
  nodes_[lower].parent = nodes_[lower + 1].parent = node;
  nodes_[node] = {nodes_[lower].box, lower, 0, axis, 0};
  nodes_[node].box.add(nodes_[lower + 1].box);
}

template class BoxTree<2>;
template class BoxTree<3>;

}  // namespace edgecase::detail
