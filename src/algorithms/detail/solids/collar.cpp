#include "edgecase/algorithms/detail/solids/collar.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <set>
#include <utility>

#include "edgecase/algorithms/detail/points/format_point.hpp"
#include "edgecase/topology/detail/disjoint_sets.hpp"

namespace edgecase::detail {
namespace {

/// Enough for the sections of real meshes, and it bounds the quadratic worst case.
constexpr std::size_t cap_flips_per_site = 64;

ConstrainedTriangulation triangulate_cap(const Sites& sites, std::span<const Constraint> border,
                                         std::span<const Point3> places) {
  try {
    return triangulate_sites(sites, border, {.flips_per_site = cap_flips_per_site});
  } catch (const ConstraintsCross& fault) {
    const auto describe = [&](Index c) {
      return "from " + format_point(places[border[c].from]) + " to " + format_point(places[border[c].to]);
    };
    throw NotASolid("the mesh crosses itself in the plane: its section " + describe(fault.first) +
                    " meets that " + describe(fault.second));
  }
}

/// For each point of the section, the point that it merges into. The ends of a border edge of no length
/// merge, since its wall has no area and is left out.
std::vector<Index> merged_points(std::span<const Constraint> border, const ConstrainedTriangulation& cap) {
  DisjointSets merged(cap.representatives.size());
  for (std::size_t c = 0; c < border.size(); ++c) {
    if (cap.chains[c].size() == 1) merged.unite(border[c].from, border[c].to);
  }
  return merged.representatives();
}

/// Adds a wall, split at every point of the section that lies on its edge in the plane.
void add_wall(CutPatch& patch, std::vector<Seam>& seams, const CutPatch::Triangle& wall,
              std::span<const Index> chain) {
  Index to = wall.corners[2];
  for (std::size_t i = 1; i < chain.size(); ++i) {
    Index from = wall.corners[1];
    if (i + 1 < chain.size()) {
      from = patch.first_new + static_cast<Index>(patch.points.size());
      patch.points.push_back(chain[i]);
    }
    seams.push_back({patch.side_count() + 1, chain[i], chain[i - 1], 0});
    patch.triangles.push_back({{wall.corners[0], from, to}, wall.source});
    to = from;
  }
}

void add_caps(CutPatch& patch, std::vector<Seam>& seams, const ConstrainedTriangulation& cap) {
  for (std::size_t t = 0; t < cap.triangles.size(); ++t) {
    std::array<Index, 3> at = cap.triangles[t];
    if (cap.windings[t] < 0) std::swap(at[1], at[2]);
    for (int layer = cap.windings[t]; layer != 0; layer += layer < 0 ? 1 : -1) {
      for (Index i = 0; i < 3; ++i) seams.push_back({patch.side_count() + i, at[i], at[(i + 1) % 3], layer});
      patch.triangles.push_back(
          {{patch.first_new + at[0], patch.first_new + at[1], patch.first_new + at[2]}, {}});
    }
  }
}

}  // namespace

void refuse_border(const Point3& from, const Point3& to) {
  throw NotASolid("the mesh is not closed: it has a border from " + format_point(std::min(from, to)) +
                  " to " + format_point(std::max(from, to)));
}

Index Collar::corner_at(Vertex below, Vertex above) {
  const auto [place, is_new] = numbers_.emplace(std::uint64_t{below.index()} << 32 | above.index(),
                                                static_cast<Index>(section_.size()));
  if (is_new) section_.push_back({below, above});
  return static_cast<Index>(sides_.size()) + place->second;
}

void Collar::clip(Face face, const std::array<Vertex, 3>& corners) {
  const auto side = [&](Vertex v) { return sides_[v.index()]; };
  const auto meeting = [&](Vertex below, Vertex other) {
    return corner_at(side(other) == Sign::zero ? other : below, other);
  };
  std::array<Vertex, 3> turned = corners;
  while (side(turned[0]) != Sign::negative || side(turned[2]) == Sign::negative) {
    std::ranges::rotate(turned, turned.begin() + 1);
  }
  const auto [a, b, c] = turned;
  const Index second = side(b) == Sign::negative ? b.index() : meeting(a, b);
  if (side(b) != Sign::negative || side(c) == Sign::zero) {
    walls_.push_back({{a.index(), second, meeting(a, c)}, face});
    return;
  }
  const Index third = meeting(b, c);
  walls_.push_back({{a.index(), second, third}, face});
  walls_.push_back({{a.index(), third, meeting(a, c)}, face});
}

CutPatch Collar::closed(const Sites& sites, std::span<const Point3> places) const {
  CutPatch patch;
  const Index first = patch.first_new = static_cast<Index>(sides_.size());
  // The caps run against the walls' edges in the plane.
  std::vector<Constraint> border;
  for (const CutPatch::Triangle& wall : walls_) {
    if (wall.corners[1] >= first) border.push_back({wall.corners[2] - first, wall.corners[1] - first});
  }
  const ConstrainedTriangulation cap = triangulate_cap(sites, border, places);
  const std::vector<Index> merged_into = merged_points(border, cap);

  patch.points.resize(section_.size());
  std::iota(patch.points.begin(), patch.points.end(), Index{0});
  std::vector<Seam> seams;
  // The lower corners of the walls that are left out.
  std::set<Index> unreached;
  std::size_t edge = 0;
  for (CutPatch::Triangle wall : walls_) {
    for (Index& corner : wall.corners) corner = corner < first ? corner : first + merged_into[corner - first];
    if (wall.corners[1] < first) {
      patch.triangles.push_back(wall);
      continue;
    }
    if (cap.chains[edge].size() == 1) unreached.insert(wall.corners[0]);
    add_wall(patch, seams, wall, cap.chains[edge++]);
  }
  for (Index side = 0; side < patch.side_count(); ++side) unreached.erase(patch.origin(side));
  if (!unreached.empty())
    throw NotASolid("all the faces at vertex " + std::to_string(*unreached.begin()) + " are flat");
  add_caps(patch, seams, cap);
  stitch(patch, std::move(seams), places);
  return patch;
}

}  // namespace edgecase::detail
