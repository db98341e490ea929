#include "edgecase/report/statistics/sort_by.hpp"

#include <algorithm>
#include <numeric>

namespace edgecase::reporting {

std::vector<std::size_t> sorted_positions(std::size_t size,
                                          const std::function<bool(std::size_t, std::size_t)>& is_less) {
  std::vector<std::size_t> positions(size);
  std::iota(positions.begin(), positions.end(), std::size_t{0});
  std::stable_sort(positions.begin(), positions.end(),
                   [&](std::size_t a, std::size_t b) { return is_less(a, b); });
  return positions;
}

std::vector<std::string> keys_by_count(const std::map<std::string, std::size_t>& counts) {
  std::vector<std::string> keys;
  keys.reserve(counts.size());
  for (const auto& [key, count] : counts) keys.push_back(key);
  sort_by(
      keys, [&](const std::string& key) { return counts.at(key); }, std::greater{});
  return keys;
}

}  // namespace edgecase::reporting
