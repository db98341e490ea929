#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "edgecase/generators/detail/families.hpp"
#include "edgecase/generators/random.hpp"

namespace edgecase::detail {
namespace {

/// A slab of unit cells, grouped into blocks. A site is a block at an odd place along both axes, so no site
/// touches another or the rim. The first `genus` sites are tunnels, and the next `holes` have no top.
class Slab {
 public:
  enum class Column { empty, topless, solid };

  /// The surface has about `quads` quads, or the fewest that its sites need.
  Slab(double quads, int genus, int holes) : genus_(genus), holes_(holes) {
    const int sites = genus + holes;
    while (sites_across_ * sites_across_ < sites) ++sites_across_;
    const int sites_down = sites == 0 ? 0 : (sites + sites_across_ - 1) / sites_across_;
    blocks_ = {2 * sites_across_ + 1, 2 * sites_down + 1};
    const int block_sides = 2 * (blocks_[0] * blocks_[1] + blocks_[0] + blocks_[1] + genus) - holes;
    const double block = std::max(1.0, std::sqrt(quads / block_sides));
    const auto cells = [&](int blocks) { return static_cast<int>(std::floor(blocks * block + 0.5)); };
    cells_ = {cells(blocks_[0]), cells(blocks_[1]), cells(1)};
  }

  int width() const { return cells_[0]; }
  int depth() const { return cells_[1]; }
  int height() const { return cells_[2]; }

  Column column(int x, int y) const {
    if (x < 0 || y < 0 || x >= width() || y >= depth()) return Column::empty;
    const int across = x * blocks_[0] / width();
    const int down = y * blocks_[1] / depth();
    if (across % 2 == 0 || down % 2 == 0) return Column::solid;
    const int site = down / 2 * sites_across_ + across / 2;
    if (site < genus_) return Column::empty;
    return site < genus_ + holes_ ? Column::topless : Column::solid;
  }

 private:
  int genus_, holes_;
  int sites_across_ = 0;
  std::array<int, 2> blocks_{};
  std::array<int, 3> cells_{};
};

/// The surface of a slab, with outward faces.
class SlabSurface {
 public:
  SlabSurface(const Slab& slab, bool triangles, std::uint64_t seed)
      : slab_(slab), triangles_(triangles), random_(seed) {
    for (int y = 0; y <= slab.depth(); ++y) {
      for (int x = 0; x <= slab.width(); ++x) add_vertices(x, y);
    }
    starts_.push_back(static_cast<Index>(mesh_.points.size()));
    for (int y = 0; y < slab.depth(); ++y) {
      for (int x = 0; x < slab.width(); ++x) add_faces(x, y);
    }
  }

  Geometry take() { return std::move(mesh_); }

 private:
  /// Adds the vertices above one lattice point, from the bottom up. Beside a wall there is one at every
  /// height; elsewhere only the bottom and the top have one, where they exist.
  void add_vertices(int x, int y) {
    starts_.push_back(static_cast<Index>(mesh_.points.size()));
    const auto [least, most] = std::minmax(
        {slab_.column(x - 1, y - 1), slab_.column(x, y - 1), slab_.column(x - 1, y), slab_.column(x, y)});
    if (most == Slab::Column::empty) return;
    const int top = most == Slab::Column::solid ? slab_.height() : 0;
    const int step = least == Slab::Column::empty ? 1 : slab_.height();
    for (int z = 0; z <= top; z += step) {
      mesh_.points.push_back(
          {coordinate(x, slab_.width()), coordinate(y, slab_.depth()), coordinate(z, slab_.height())});
    }
  }

  /// Centres the slab and scales it to a width of 2. The jitter is too small for any two faces to meet.
  double coordinate(int place, int cells) {
    return (2 * (place + random_.between(-0.1, 0.1)) - cells) / slab_.width();
  }

  void add_faces(int x, int y) {
    const Slab::Column column = slab_.column(x, y);
    if (column == Slab::Column::empty) return;
    const auto row = static_cast<std::size_t>(slab_.width()) + 1;
    const std::size_t first = static_cast<std::size_t>(y) * row + static_cast<std::size_t>(x);
    const std::array corners{first, first + 1, first + row + 1, first + row};
    const auto bottom = [&](std::size_t corner) { return starts_[corners[corner % 4]]; };
    const auto top = [&](std::size_t corner) { return starts_[corners[corner] + 1] - 1; };
    add_quad(bottom(3), bottom(2), bottom(1), bottom(0));
    if (column == Slab::Column::solid) add_quad(top(0), top(1), top(2), top(3));

    const std::array beyond{slab_.column(x, y - 1), slab_.column(x + 1, y), slab_.column(x, y + 1),
                            slab_.column(x - 1, y)};
    for (std::size_t side = 0; side < 4; ++side) {
      if (beyond[side] != Slab::Column::empty) continue;
      for (Index z = 0; z < static_cast<Index>(slab_.height()); ++z) {
        add_quad(bottom(side) + z, bottom(side + 1) + z, bottom(side + 1) + z + 1, bottom(side) + z + 1);
      }
    }
  }

  void add_quad(Index a, Index b, Index c, Index d) {
    if (!triangles_) {
      mesh_.faces.add({a, b, c, d});
      return;
    }
    const bool along_ac = random_.below(2) == 0;
    mesh_.faces.add({a, b, along_ac ? c : d});
    mesh_.faces.add({along_ac ? a : b, c, d});
  }

  Slab slab_;
  bool triangles_;
  Random random_;
  /// The first vertex over each lattice point, row by row.
  std::vector<Index> starts_;
  Geometry mesh_;
};

Geometry slab_surface(const GeneratorOptions& options, bool triangles, int holes) {
  const Slab slab(static_cast<double>(options.size) / (triangles ? 2 : 1), options.genus, holes);
  return SlabSurface(slab, triangles, options.seed).take();
}

Index add_mean(Geometry& mesh, std::span<const Index> vertices) {
  Point3 mean{};
  for (const Index v : vertices) {
    for (std::size_t axis = 0; axis < 3; ++axis)
      mean[axis] += mesh.points[v][axis] / static_cast<double>(vertices.size());
  }
  mesh.points.push_back(mean);
  return static_cast<Index>(mesh.points.size() - 1);
}

}  // namespace

Geometry closed_mesh(const GeneratorOptions& options) { return slab_surface(options, true, 0); }

Geometry open_mesh(const GeneratorOptions& options) { return slab_surface(options, true, options.holes); }

Geometry quad_mesh(const GeneratorOptions& options) { return slab_surface(options, false, 0); }

Geometry mixed_mesh(const GeneratorOptions& options) {
  GeneratorOptions coarse = options;
  coarse.size = (2 * options.size + 2) / 3;
  Geometry mesh = quad_mesh(coarse);
  const IndexLists quads = std::exchange(mesh.faces, {});
  Random random(~options.seed);
  // For each edge that has only one of its faces so far: its midpoint, or its greater end if it is not split.
  std::map<std::pair<Index, Index>, Index> open_edges;
  std::vector<Index> face;
  const auto add_face = [&](std::initializer_list<Index> corners) {
    face.clear();
    Index before = std::data(corners)[corners.size() - 1];
    for (const Index v : corners) {
      const auto [entry, is_new] = open_edges.try_emplace(std::minmax(before, v), std::max(before, v));
      if (is_new && random.below(8) == 0) entry->second = add_mean(mesh, std::array{before, v});
      if (entry->second != entry->first.second) face.push_back(entry->second);
      if (!is_new) open_edges.erase(entry);
      face.push_back(before = v);
    }
    mesh.faces.add(face);
  };
  for (const auto quad : quads) {
    const Index a = quad[0], b = quad[1], c = quad[2], d = quad[3];
    const std::uint64_t kind = random.below(12);
    if (kind == 0) {
      const Index centre = add_mean(mesh, quad);
      for (std::size_t k = 0; k < 4; ++k) add_face({quad[k], quad[(k + 1) % 4], centre});
    } else if (kind == 1) {
      const Index centre = add_mean(mesh, quad);
      add_face({a, b, c, centre});
      add_face({c, d, a, centre});
    } else if (kind < 4) {
      add_face({a, b, c});
      add_face({c, d, a});
    } else {
      add_face({a, b, c, d});
    }
  }
  return mesh;
}

}  // namespace edgecase::detail
