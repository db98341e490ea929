#include "edgecase/algorithms/detail/planar/edge_insertion.hpp"

#include <utility>

#include "edgecase/algorithms/failure.hpp"

namespace edgecase::detail {

std::vector<Ends> flips_to_insert_edge(Vertex from, std::span<const Ends> crossed, Vertex to,
                                       const std::function<Sign(Vertex, Vertex, Vertex)>& orient) {
  // A vertex of the left chain, and the right ends of its edges that cross the segment.
  struct Fan {
    Vertex hub;
    std::vector<Vertex> across;
  };
  const char* const stuck = "no edge in the way of a side can be flipped";
  std::vector<Fan> chain{{from, {}}};
  std::vector<Ends> flips;
  std::vector<Vertex> rim;

  // Flips away every edge of a fan. New edges that still cross the segment pass to the fans on either side.
  const auto flip_away = [&](Fan& before, Fan& fan, Fan& after) {
    rim.assign(1, before.hub);
    fan.across.push_back(after.hub);
    for (const Vertex next : fan.across) {
      while (rim.size() > 1 && orient(rim[rim.size() - 2], rim.back(), next) == Sign::positive) {
        flips.push_back({fan.hub, rim.back()});
        rim.pop_back();
        if (rim.size() == 1 && next != after.hub) before.across.push_back(next);
        if (rim.size() > 1 && next == after.hub) after.across.insert(after.across.begin(), rim.back());
      }
      rim.push_back(next);
    }
    if (rim.size() != 2) throw Contradiction(stuck);
  };
  const auto append = [&](Fan fan) {
    while (chain.size() > 1 &&
           orient(chain[chain.size() - 2].hub, chain.back().hub, fan.hub) == Sign::negative) {
      flip_away(chain[chain.size() - 2], chain.back(), fan);
      chain.pop_back();
    }
    chain.push_back(std::move(fan));
  };

  for (std::size_t i = 0; i < crossed.size();) {
    Fan fan{crossed[i][1], {}};
    for (; i < crossed.size() && crossed[i][1] == fan.hub; ++i) fan.across.push_back(crossed[i][0]);
    append(std::move(fan));
  }
  append({to, {}});
  if (chain.size() != 2) throw Contradiction(stuck);
  return flips;
}

}  // namespace edgecase::detail
