#include "edgecase/checks/search/sorting.hpp"

namespace edgecase::detail::checks {

void sort_indices(std::span<Index> indices, const std::function<bool(Index, Index)>& before) {
  std::sort(indices.begin(), indices.end(), [&](Index a, Index b) { return before(a, b); });
}

}  // namespace edgecase::detail::checks
