// The two structures that people use before they reach for a boundary representation.

#include <algorithm>
#include <array>
#include <concepts>
#include <limits>
#include <numeric>

#include "edgecase/workloads/traverse/workload.hpp"

namespace edgecase::traverse_workload {
namespace {

using detail::LargeVector;

constexpr Index none = std::numeric_limits<Index>::max();

/// A structure that can call back for each corner, neighbour and edge.
template <class Structure>
concept Visitable = requires(const Structure& structure, void (*one)(Index), void (*two)(Index, Index)) {
  structure.for_corners(one);
  structure.for_ring(Index(), one);
  structure.for_rings(two);  // the centre, rising, and a neighbour
  structure.for_edges(two);
  { structure.bytes() } -> std::same_as<std::size_t>;
  { structure.faces() } -> std::same_as<IndexLists>;
};

/// Faces as lists of vertices, and nothing else. One ring costs a pass over all the faces. All the rings
/// together, or all the edges, cost a sort of the sides into a table that is then thrown away.
class IndexedFaceSet {
 public:
  static constexpr Holds holds{.polygons = true, .unoriented = true, .nonmanifold = true};

  explicit IndexedFaceSet(const Fitted& plain) : vertex_count_(plain.vertex_count), faces_(plain.faces) {}

  std::size_t bytes() const { return sizeof(Index) * (faces_.indices().size() + faces_.size() + 1); }
  IndexLists faces() const { return faces_; }

  void for_corners(std::invocable<Index> auto visit) const { std::ranges::for_each(faces_.indices(), visit); }

  void for_ring(Index centre, std::invocable<Index> auto visit) const {
    std::vector<Index> ring;
    for_sides([&](Index from, Index to) {
      if (from == centre || to == centre) ring.push_back(from ^ to ^ centre);
    });
    std::ranges::sort(ring);
    std::for_each(ring.begin(), std::unique(ring.begin(), ring.end()), visit);
  }

  void for_rings(std::invocable<Index, Index> auto visit) const { for_pairs(true, visit); }
  void for_edges(std::invocable<Index, Index> auto visit) const { for_pairs(false, visit); }

 private:
  void for_sides(std::invocable<Index, Index> auto visit) const {
    for (const auto face : faces_) {
      Index from = face.back();
      for (const Index to : face) visit(std::exchange(from, to), to);
    }
  }

  /// Visits each pair of neighbours, by ascending first vertex: from the lower one, or `both_ways`.
  void for_pairs(bool both_ways, std::invocable<Index, Index> auto visit) const {
    const auto for_entries = [&](auto enter) {
      for_sides([&](Index from, Index to) {
        enter(std::min(from, to), std::max(from, to));
        if (both_ways) enter(std::max(from, to), std::min(from, to));
      });
    };
    LargeVector<Index> ends(vertex_count_ + std::size_t{1});
    for_entries([&](Index v, Index) { ++ends[v + std::size_t{1}]; });
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    LargeVector<Index> entries(ends.back());
    for_entries([&](Index v, Index neighbour) { entries[ends[v]++] = neighbour; });
    LargeVector<Index> last_seen_from(vertex_count_, none);
    for (Index v = 0, entry = 0; v < vertex_count_; ++v) {
      for (; entry < ends[v]; ++entry) {
        if (std::exchange(last_seen_from[entries[entry]], v) != v) visit(v, entries[entry]);
      }
    }
  }

  Index vertex_count_;
  IndexLists faces_;
};

/// Triangles that name the triangle across each side, and one triangle for each vertex. A step round a vertex
/// searches the next triangle for it.
class FaceList {
 public:
  static constexpr Holds holds{};

  explicit FaceList(const Fitted& plain) : triangles_(plain.faces.size()), first_(plain.vertex_count, none) {
    const detail::Blueprint plan = detail::draw_blueprint(plain.vertex_count, plain.faces, holds);
    const auto corners = plain.faces.indices();
    for (Index side = 0; side < corners.size(); ++side) {
      triangles_[side / 3].corner[side % 3] = corners[side];
      triangles_[side / 3].across[side % 3] = plan.radial[side] == side ? none : plan.radial[side] / 3;
      first_[corners[side]] = side / 3;
    }
    // An open fan starts at its border.
    for (const auto& border : plan.borders) first_[corners[border.side]] = border.side / 3;
  }

  std::size_t bytes() const { return triangles_.size() * sizeof(Triangle) + first_.size() * sizeof(Index); }

  IndexLists faces() const {
    IndexLists lists;
    for (const Triangle& triangle : triangles_) lists.add(triangle.corner);
    return lists;
  }

  void for_corners(std::invocable<Index> auto visit) const {
    for (const Triangle& triangle : triangles_) std::ranges::for_each(triangle.corner, visit);
  }

  void for_ring(Index centre, std::invocable<Index> auto visit) const {
    for (Index f = first_[centre]; f != none;) {
      const Triangle& triangle = triangles_[f];
      const Index place = Index{triangle.corner[1] == centre} + 2 * Index{triangle.corner[2] == centre};
      visit(triangle.corner[after[place]]);
      f = triangle.across[before[place]];
      if (f == none) visit(triangle.corner[before[place]]);
      if (f == first_[centre]) return;
    }
  }

  void for_rings(std::invocable<Index, Index> auto visit) const {
    for (Index v = 0; v < first_.size(); ++v) for_ring(v, [&](Index neighbour) { visit(v, neighbour); });
  }

  void for_edges(std::invocable<Index, Index> auto visit) const {
    for (Index f = 0; f < triangles_.size(); ++f) {
      const Triangle& triangle = triangles_[f];
      for (Index i = 0; i < 3; ++i) {
        if (f < triangle.across[i]) visit(triangle.corner[i], triangle.corner[after[i]]);
      }
    }
  }

 private:
  static constexpr std::array<Index, 3> after{1, 2, 0};
  static constexpr std::array<Index, 3> before{2, 0, 1};

  struct Triangle {
    std::array<Index, 3> corner;
    std::array<Index, 3> across;
  };

  LargeVector<Triangle> triangles_;
  LargeVector<Index> first_;
};

template <Visitable Structure>
class Baseline final : public Walkable {
 public:
  static std::unique_ptr<Output> run(Harness& harness) {
    Fitted plain = repaired_input(harness, Structure::holds);
    const Baseline built = harness.time([&] { return Baseline(plain); });
    harness.note_memory(built.structure_.bytes());
    return walk(harness, std::move(plain), built);
  }

  explicit Baseline(const Fitted& plain) : vertex_count_(plain.vertex_count), structure_(plain) {}

  std::uint64_t face_loops() const override {
    std::uint64_t sum = 0;
    structure_.for_corners([&](Index v) { sum += v; });
    return sum;
  }
  std::uint64_t one_rings() const override {
    std::uint64_t sum = 0;
    structure_.for_rings([&](Index, Index neighbour) { sum += neighbour; });
    return sum;
  }
  std::uint64_t edges() const override {
    std::uint64_t sum = 0;
    structure_.for_edges([&](Index a, Index b) { sum += std::uint64_t{a} + b; });
    return sum;
  }
  std::uint64_t lone_rings(std::span<const Index> centres) const override {
    std::uint64_t sum = 0;
    for (const Index centre : centres)
      structure_.for_ring(centre, [&](Index neighbour) { sum += neighbour; });
    return sum;
  }

  Traversal answers() const override {
    Traversal answers{structure_.faces(), {}, {}};
    std::vector<Index> ring;
    const auto finish_rings_before = [&](Index v) {
      for (; answers.rings.size() < v; ring.clear()) answers.rings.add(ring);
    };
    structure_.for_rings([&](Index v, Index neighbour) {
      finish_rings_before(v);
      ring.push_back(neighbour);
    });
    finish_rings_before(vertex_count_);
    structure_.for_edges([&](Index a, Index b) { answers.edges.push_back({a, b}); });
    return answers;
  }

 private:
  Index vertex_count_;
  Structure structure_;
};

}  // namespace

std::vector<BackendAlgorithm> baselines() {
  return {{"indexed-face-set", Baseline<IndexedFaceSet>::run}, {"face-list", Baseline<FaceList>::run}};
}

}  // namespace edgecase::traverse_workload
