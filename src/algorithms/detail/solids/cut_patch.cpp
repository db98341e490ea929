#include "edgecase/algorithms/detail/solids/cut_patch.hpp"

#include <algorithm>
#include <cstdlib>
#include <tuple>
#include <utility>

#include "edgecase/algorithms/cut_result.hpp"
#include "edgecase/algorithms/detail/points/format_point.hpp"
#include "edgecase/algorithms/failure.hpp"

namespace edgecase::detail {
namespace {

std::pair<Index, Index> unordered(Index a, Index b) { return std::minmax(a, b); }

/// Calls visit(run) for each run of consecutive items with equal keys.
template <std::ranges::contiguous_range Items>
void for_each_run(Items items, const auto& key, const auto& visit) {
  for (auto first = items.begin(); first != items.end();) {
    const auto last =
        std::find_if(first, items.end(), [&](const auto& item) { return key(item) != key(*first); });
    visit(std::span(first, last));
    first = last;
  }
}

class Stitcher {
 public:
  Stitcher(CutPatch& patch, std::span<const Point3> places) : patch_(patch), places_(places) {}

  void run(std::span<Seam> seams) {
    patch_.twins.assign(patch_.side_count(), no_point);
    const std::vector<Index> lower = sides_off_the_plane();
    pair_by_vertices(lower);
    const auto place = [](const Seam& seam) { return unordered(seam.from, seam.to); };
    std::ranges::sort(seams, {},
                      [&](const Seam& seam) { return std::tuple(place(seam), seam.layer, seam.side); });
    for_each_run(seams, place, [&](std::span<Seam> together) { pair_seams(together); });

    std::vector<Index> named = std::exchange(patch_.points, {});
    is_renamed_.resize(patch_.side_count());
    for (Index side = 0; side < patch_.side_count(); ++side) {
      const Index corner = patch_.origin(side);
      if (corner >= patch_.first_new && !is_renamed_[side])
        give_fan_a_vertex(side, named[corner - patch_.first_new]);
    }
    for_each_run(seams, place, [&](std::span<Seam> together) { separate_double_edges(together); });
    // Walls that now share both ends of an edge show here.
    pair_by_vertices(sides_off_the_plane());
  }

 private:
  std::pair<Index, Index> ends(Index side) const {
    return unordered(patch_.origin(side), patch_.target(side));
  }

  void join(Index side, Index twin) {
    patch_.twins[side] = twin;
    patch_.twins[twin] = side;
  }

  /// The sides that have an end below the plane, sorted by their ends.
  std::vector<Index> sides_off_the_plane() const {
    std::vector<Index> sides;
    for (Index side = 0; side < patch_.side_count(); ++side) {
      if (ends(side).first < patch_.first_new) sides.push_back(side);
    }
    return sorted_by_ends(std::move(sides));
  }

  std::vector<Index> sorted_by_ends(std::vector<Index> sides) const {
    std::sort(sides.begin(), sides.end(),
              [&](Index a, Index b) { return std::pair(ends(a), a) < std::pair(ends(b), b); });
    return sides;
  }

  void pair_by_vertices(std::span<const Index> sides) {
    const auto key = [&](Index side) { return ends(side); };
    for_each_run(sides, key, [&](std::span<const Index> edge) {
      const Index upper = ends(edge[0]).second;
      if (edge.size() == 2) {
        join(edge[0], edge[1]);
      } else if (upper >= patch_.first_new) {
        throw NotASolid("the mesh has faces without area, or no thickness, below " +
                        format_point(places_[patch_.points[upper - patch_.first_new]]));
      }
    });
  }

  /// Pairs the sides that lie on one segment of the plane. A cap that ends there is joined to a wall, and one
  /// that continues to its own other side. If two walls touch a continuing cap from below, it is cut there
  /// and joined to them. Any other walls are joined to each other.
  void pair_seams(std::span<const Seam> seams) {
    // Each list is split by the direction of the side.
    std::array<std::vector<Index>, 2> walls, ending, passing;
    for (std::size_t i = 0; i < seams.size(); ++i) {
      const bool has_partner = (i > 0 && seams[i - 1].layer == seams[i].layer) ||
                               (i + 1 < seams.size() && seams[i + 1].layer == seams[i].layer);
      auto& kind = seams[i].layer == 0 ? walls : has_partner ? passing : ending;
      kind[seams[i].from < seams[i].to ? 0 : 1].push_back(seams[i].side);
    }
    if (passing[0].size() != passing[1].size() ||
        walls[0].size() + ending[0].size() != walls[1].size() + ending[1].size() ||
        ending[0].size() > walls[1].size()) {
      throw Contradiction("the caps do not fit the section");
    }
    if (!passing[0].empty() && walls[1].size() > ending[0].size()) {
      for (const std::size_t way : {0U, 1U}) {
        ending[way].push_back(passing[way].back());
        passing[way].pop_back();
      }
    }
    for (std::size_t i = 0; i < passing[0].size(); ++i) join(passing[0][i], passing[1][i]);
    put_neighbours_last(walls);
    for (const std::size_t way : {0U, 1U}) {
      for (std::size_t i = 0; i < ending[way].size(); ++i) join(ending[way][i], walls[1 - way][i]);
    }
    for (std::size_t i = 1; i + ending[1].size() <= walls[0].size(); ++i) {
      join(walls[0][walls[0].size() - i], walls[1][walls[1].size() - i]);
    }
  }

  /// Moves the walls that share an edge of the mesh to the backs of the two lists, in matching order.
  void put_neighbours_last(std::array<std::vector<Index>, 2>& walls) const {
    if (walls[0].empty() || walls[1].empty()) return;
    const std::array given{sorted_by_ends(walls[0]), sorted_by_ends(walls[1])};
    for (const std::size_t way : {0U, 1U}) {
      walls[way].clear();
      for (const bool shared : {false, true}) {
        for (const Index side : given[way]) {
          const auto has_same_ends = [&](Index other) { return ends(other) == ends(side); };
          if (std::ranges::any_of(given[1 - way], has_same_ends) == shared) walls[way].push_back(side);
        }
      }
    }
  }

  /// Gives a new vertex to the fan that the side leaves.
  void give_fan_a_vertex(Index first, Index point) {
    const Index vertex = patch_.first_new + static_cast<Index>(patch_.points.size());
    patch_.points.push_back(point);
    Index side = first;
    do {
      if (patch_.twins[side] == no_point) throw Contradiction("the caps leave a gap");
      patch_.triangles[side / 3].corners[side % 3] = vertex;
      is_renamed_[side] = true;
      side = CutPatch::next(patch_.twins[side]);
    } while (side != first);
  }

  /// Where two edges have the same ends, exchanging their twins cuts the fan at each end in two.
  void separate_double_edges(std::span<const Seam> seams) {
    for (std::size_t i = 0; i < seams.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const Index one = seams[i].side, other = seams[j].side;
        if (patch_.origin(one) != patch_.origin(other) || patch_.target(one) != patch_.target(other))
          continue;
        const Index twin = patch_.twins[other];
        join(other, patch_.twins[one]);
        join(one, twin);
        for (const Index side : {one, twin})
          give_fan_a_vertex(side, patch_.points[patch_.origin(side) - patch_.first_new]);
      }
    }
  }

  CutPatch& patch_;
  std::span<const Point3> places_;
  /// For each side, whether the corner that it leaves has its final vertex.
  std::vector<bool> is_renamed_;
};

}  // namespace

void stitch(CutPatch& patch, std::vector<Seam> seams, std::span<const Point3> places) {
  Stitcher(patch, places).run(seams);
}

}  // namespace edgecase::detail
