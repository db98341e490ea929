#pragma once

#include <algorithm>
#include <vector>

#include "edgecase/checks/faces/incidence.hpp"
#include "edgecase/checks/search/sites.hpp"

namespace edgecase::detail::checks {

/// Names a position by the first of some points that lies there.
class PlaceNames {
 public:
  explicit PlaceNames(Points points) : sites_(sorted_sites(points)) {}

  /// no_index where none lies.
  Index of(const Point3& position) const {
    const auto found = std::ranges::lower_bound(sites_, position, {}, &IndexedPoint::at);
    return found != sites_.end() && found->at == position ? found->index : no_index;
  }

  std::vector<Index> of(Points positions) const {
    std::vector<Index> names(positions.size());
    std::ranges::transform(positions, names.begin(), [&](const Point3& position) { return of(position); });
    return names;
  }

  /// Of the points themselves.
  std::vector<Index> own() const {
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

inline IndexLists with_names(IndexLists faces, std::span<const Index> names) {
  for (Index& v : faces.indices()) v = names[v];
  return faces;
}

}  // namespace edgecase::detail::checks
