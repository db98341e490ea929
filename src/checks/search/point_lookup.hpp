#pragma once

#include <algorithm>
#include <vector>

#include "edgecase/checks/faces/incidence.hpp"
#include "edgecase/checks/search/sites.hpp"

namespace edgecase::detail::checks {

/// Looks points up by their coordinates. Equal points are represented by the first of them.
class PointLookup {
 public:
  explicit PointLookup(Points points) : sites_(sorted_sites(points)) {}

  /// The first point at a position, or no_index.
  Index find(const Point3& position) const {
    const auto found = std::ranges::lower_bound(sites_, position, {}, &IndexedPoint::at);
    return found != sites_.end() && found->at == position ? found->index : no_index;
  }

  std::vector<Index> find(Points positions) const {
    std::vector<Index> names(positions.size());
    std::ranges::transform(positions, names.begin(), [&](const Point3& position) { return find(position); });
    return names;
  }

  /// For each of the points, the first that equals it.
  std::vector<Index> representatives() const {
    std::vector<Index> names(sites_.size());
    for (std::size_t i = 0, first = 0; i < sites_.size(); ++i) {
      if (sites_[i].at != sites_[first].at) first = i;
      names[sites_[i].index] = sites_[first].index;
    }
    return names;
  }

 private:
  std::vector<IndexedPoint> sites_;
};

/// The faces with each vertex v replaced by names[v].
inline IndexLists renumbered(IndexLists faces, std::span<const Index> names) {
  for (Index& v : faces.indices()) v = names[v];
  return faces;
}

}  // namespace edgecase::detail::checks
