#include "edgecase/workloads/subdivide/cage.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include <fmt/format.h>

#include "edgecase/io/input_error.hpp"
#include "edgecase/lab/input/mesh_repair.hpp"

namespace edgecase {
namespace {

/// Two triangles on the same three vertices would repeat edges once subdivided, so the second gets its own
/// copies of the vertices.
void part_double_triangles(Fitted& fitted, bool strict) {
  // On a manifold such a pair is a whole component, so each of its vertices has just these two faces.
  std::vector<Index> degrees(fitted.vertex_count);
  for (const Index v : fitted.faces.indices()) ++degrees[v];
  std::map<std::array<Index, 3>, std::size_t> seen;
  for (std::size_t f = 0; f < fitted.faces.size(); ++f) {
    const std::span<Index> face = fitted.faces[f];
    if (face.size() != 3 || !std::ranges::all_of(face, [&](Index v) { return degrees[v] == 2; })) continue;
    std::array corners{face[0], face[1], face[2]};
    std::ranges::sort(corners);
    const auto [first, is_new] = seen.try_emplace(corners, f);
    if (is_new) continue;
    if (strict) {
      throw InputError(
          fmt::format("--strict forbids repairs, and (counting from 0) triangles {} and {} have the same "
                      "vertices, so their parts would repeat an edge",
                      first->second, f));
    }
    for (Index& v : face) {
      fitted.copied_vertices.push_back(fitted.given_vertex(v));
      v = fitted.vertex_count++;
    }
    fitted.repairs["split_vertices"] += 3;
  }
}

}  // namespace

RepairedCage repair_cage(const Geometry& input, Faces faces, bool strict) {
  RepairedCage mesh;
  mesh.fitted = repair_mesh(input, {.polygons = faces != Faces::triangles}, strict);
  if (mesh.fitted.faces.empty()) throw InputError("it has no face of three different vertices");
  if (faces != Faces::to_quads) part_double_triangles(mesh.fitted, strict);
  constexpr double missing = std::numeric_limits<double>::quiet_NaN();
  mesh.cage = {
      points_of(mesh.fitted, input), mesh.fitted.faces,
      values_by_corner(input.texture_coordinates, input, mesh.fitted, Passage::first, {missing, missing})};
  return mesh;
}

SiteValues<2> texture_attribute(std::span<const Point2> by_corner, const IndexLists& faces,
                                std::size_t points) {
  if (by_corner.empty()) return {};
  // The first value at each vertex has the vertex's number, and those across a seam follow.
  SiteValues<2> texture{Site::corner, std::vector<Point2>(points), {}};
  std::vector<bool> is_set(points);
  for (std::size_t corner = 0; corner < by_corner.size(); ++corner) {
    Index place = faces.indices()[corner];
    if (std::isnan(by_corner[corner][0])) {
      place = SiteValues<2>::none;
    } else if (!is_set[place]) {
      is_set[place] = true;
      texture.values[place] = by_corner[corner];
    } else if (texture.values[place] != by_corner[corner]) {
      place = static_cast<Index>(texture.values.size());
      texture.values.push_back(by_corner[corner]);
    }
    texture.indices.push_back(place);
  }
  if (std::ranges::equal(texture.indices, faces.indices()))
    return {Site::point, std::move(texture.values), {}};
  return texture;
}

void aim_at_lattice(Input& input, Random& random) {
  if (random.below(4) != 0) return;
  const std::uint64_t steps = 1 + random.below(3);
  constexpr std::array units{1.0, 1.0, 0.1, 0x1p-1074, 0x1p700, std::numeric_limits<double>::max()};
  const double unit = units[random.below(units.size())];
  for (Point3& point : input.geometry.points) {
    for (double& x : point) x = (static_cast<double>(random.below(steps)) - 1) * unit;
  }
}

}  // namespace edgecase
