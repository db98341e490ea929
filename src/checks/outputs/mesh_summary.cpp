#include "edgecase/checks/outputs/mesh_summary.hpp"

#include <algorithm>
#include <concepts>
#include <span>
#include <utility>
#include <vector>

#include "edgecase/checks/search/disjoint_sets.hpp"
#include "edgecase/checks/search/sorting.hpp"

namespace edgecase {
namespace {

using detail::checks::Buckets;
using detail::checks::DisjointSets;

bool is_collapsed(std::span<const Index> ring) {
  const auto second = std::ranges::find_if(ring, [&](Index vertex) { return vertex != ring.front(); });
  return std::all_of(second, ring.end(),
                     [&](Index vertex) { return vertex == ring.front() || vertex == *second; });
}

/// The outlines and holes of the faces that are not collapsed, without indices that follow themselves.
struct Rings {
  explicit Rings(const Geometry& geometry) {
    lists.reserve(geometry.faces.size(), geometry.faces.indices().size());
    std::size_t hole = 0;
    for (std::size_t face = 0; face < geometry.faces.size(); ++face) {
      const auto outline = static_cast<Index>(lists.size());
      const bool is_sound = add(geometry.faces[face]);
      for (; hole < geometry.holes.size() && geometry.hole_faces[hole] == face; ++hole) {
        if (is_sound && add(geometry.holes[hole]))
          holes.push_back({static_cast<Index>(lists.size() - 1), outline});
      }
    }
  }

  bool add(std::span<const Index> ring) {
    if (is_collapsed(ring)) return false;
    scratch.assign(ring.begin(), ring.end());
    scratch.erase(std::unique(scratch.begin(), scratch.end()), scratch.end());
    if (scratch.back() == scratch.front()) scratch.pop_back();
    lists.add(scratch);
    return true;
  }

  IndexLists lists;
  /// Each hole with the outline around it.
  std::vector<std::array<Index, 2>> holes;
  std::vector<Index> scratch;
};

/// The use of an edge that starts at a corner of a ring.
struct RingSide {
  Index corner;
  Index ring;
};

class Summarizer {
 public:
  explicit Summarizer(const Geometry& geometry)
      : rings_(geometry),
        vertex_at_(rings_.lists.indices()),
        fans_(vertex_at_.size()),
        facings_(2 * rings_.lists.size()),
        components_(geometry.points.size()),
        borders_(geometry.points.size()),
        on_border_(geometry.points.size()) {
    summary_.vertices = geometry.points.size();
    summary_.faces = geometry.faces.size();
  }

  MeshSummary run() {
    for (const auto& [hole, outline] : rings_.holes) {
      components_.join(rings_.lists[hole][0], rings_.lists[outline][0]);
    }
    pair_sides();
    count_vertices();
    conclude();
    return summary_;
  }

 private:
  Index end_of(RingSide side) const {
    return side.corner + 1 < rings_.lists.start(side.ring + 1) ? side.corner + 1
                                                               : rings_.lists.start(side.ring);
  }
  Index low_vertex(RingSide side) const {
    return std::min(vertex_at_[side.corner], vertex_at_[end_of(side)]);
  }
  Index high_vertex(RingSide side) const {
    return std::max(vertex_at_[side.corner], vertex_at_[end_of(side)]);
  }

  void for_each_side(const std::invocable<RingSide> auto& visit) const {
    for (Index ring = 0; ring < rings_.lists.size(); ++ring) {
      for (Index corner = rings_.lists.start(ring); corner < rings_.lists.start(ring + 1); ++corner)
        visit(RingSide{corner, ring});
    }
  }

  /// A counting sort groups the sides by their lower vertex, and a table by higher vertex splits each group.
  void pair_sides() {
    const Buckets<RingSide> sides(summary_.vertices, [&](const auto& add) {
      for_each_side([&](RingSide side) { add(low_vertex(side), side); });
    });

    struct Uses {
      const RingSide* first = nullptr;
      Index count = 0;
    };
    std::vector<Uses> uses_to(summary_.vertices);
    for (Index low = 0; low < summary_.vertices; ++low) {
      for (const RingSide& side : sides[low]) {
        Uses& uses = uses_to[high_vertex(side)];
        if (uses.count++ == 0) {
          uses.first = &side;
        } else {
          glue(*uses.first, side);
        }
      }
      for (const RingSide& side : sides[low]) {
        const Index high = high_vertex(side);
        if (const Index count = std::exchange(uses_to[high].count, 0); count > 0) add_edge(low, high, count);
      }
    }
  }

  void glue(RingSide a, RingSide b) {
    const bool opposed = vertex_at_[a.corner] != vertex_at_[b.corner];
    fans_.join(a.corner, opposed ? end_of(b) : b.corner);
    fans_.join(end_of(a), opposed ? b.corner : end_of(b));
    all_opposed_ = all_opposed_ && opposed;
    facings_.join(2 * a.ring, 2 * b.ring + (opposed ? 0 : 1));
    facings_.join(2 * a.ring + 1, 2 * b.ring + (opposed ? 1 : 0));
  }

  void add_edge(Index low, Index high, Index uses) {
    ++summary_.edges;
    components_.join(low, high);
    if (uses > 2) ++summary_.nonmanifold_edges;
    if (uses > 1) return;
    ++summary_.boundary_edges;
    borders_.join(low, high);
    on_border_[low] = on_border_[high] = true;
  }

  void count_vertices() {
    std::vector<Index> fans_at(summary_.vertices);
    for (Index corner = 0; corner < vertex_at_.size(); ++corner) {
      if (fans_.is_root(corner)) ++fans_at[vertex_at_[corner]];
    }
    for (Index vertex = 0; vertex < summary_.vertices; ++vertex) {
      if (fans_at[vertex] == 0) ++summary_.isolated_vertices;
      if (fans_at[vertex] > 1) ++summary_.nonmanifold_vertices;
      if (fans_at[vertex] > 0 && components_.is_root(vertex)) ++summary_.components;
      if (on_border_[vertex] && borders_.is_root(vertex)) ++border_components_;
    }
  }

  bool is_orientable() {
    for (Index ring = 0; ring < rings_.lists.size(); ++ring) {
      if (facings_.find(2 * ring) == facings_.find(2 * ring + 1)) return false;
    }
    return true;
  }

  void conclude() {
    const auto as_signed = [](std::size_t count) { return static_cast<std::int64_t>(count); };
    const std::size_t holes = rings_.holes.size();
    const std::size_t sound_faces = rings_.lists.size() - holes;
    summary_.collapsed_faces = summary_.faces - sound_faces;
    summary_.euler = as_signed(summary_.vertices - summary_.isolated_vertices + sound_faces) -
                     as_signed(summary_.edges + holes);
    const bool manifold = summary_.nonmanifold_edges == 0 && summary_.nonmanifold_vertices == 0;
    if (manifold || summary_.boundary_edges == 0) summary_.boundary_loops = border_components_;
    if (sound_faces == 0) return;
    summary_.closed = summary_.boundary_edges == 0;
    summary_.manifold = manifold;
    if (summary_.nonmanifold_edges > 0) return;
    summary_.oriented = all_opposed_;
    summary_.orientable = all_opposed_ || is_orientable();
    if (manifold && *summary_.orientable) {
      summary_.genus =
          (as_signed(2 * summary_.components) - as_signed(border_components_) - summary_.euler) / 2;
    }
  }

  Rings rings_;
  std::span<const Index> vertex_at_;
  /// Corners, joined where their faces share an edge at their vertex.
  DisjointSets fans_;
  /// Each ring as it is and reversed, joined where they agree across an edge.
  DisjointSets facings_;
  DisjointSets components_;
  DisjointSets borders_;
  std::vector<bool> on_border_;
  std::size_t border_components_ = 0;
  bool all_opposed_ = true;
  MeshSummary summary_;
};

}  // namespace

MeshSummary summarize_mesh(const Geometry& geometry) { return Summarizer(geometry).run(); }

}  // namespace edgecase
