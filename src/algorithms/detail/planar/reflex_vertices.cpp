#include "edgecase/algorithms/detail/planar/reflex_vertices.hpp"

#include <utility>

namespace edgecase::detail {

ReflexVertices::ReflexVertices(std::span<const Point2> points, std::vector<Index> counts)
    : points_(points), counts_(std::move(counts)), leaves_(points.size()) {
  std::vector<BoxTree<2>::Item> items;
  items.reserve(points.size());
  for (Index point = 0; point < points.size(); ++point) {
    if (counts_[point] != 0) items.push_back({{points[point], points[point]}, point});
  }
  tree_ = BoxTree<2>(items, 8);
  live_.resize(tree_.nodes().size());
  for (auto n = static_cast<Index>(live_.size()); n-- > 0;) {
    const auto& node = tree_.nodes()[n];
    live_[n] = node.count > 0 ? node.count : live_[node.first] + live_[node.first + 1];
    for (Index i = 0; i < node.count; ++i) leaves_[tree_.ids(node)[i]] = n;
  }
}

void ReflexVertices::release(Index point) {
  if (--counts_[point] != 0) return;
  for (Index node = leaves_[point]; node != 0; node = tree_.nodes()[node].parent) --live_[node];
  --live_[0];
}

}  // namespace edgecase::detail
