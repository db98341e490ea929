#include "edgecase/checks/outputs/face_triangles.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "edgecase/checks/arithmetic/span.hpp"
#include "edgecase/checks/faces/chain.hpp"
#include "edgecase/checks/faces/incidence.hpp"

namespace edgecase {
namespace {

using namespace detail::checks;

/// `rings` holds the face's outline, and then its holes.
void check_one_face(Points points, std::size_t face, std::span<const std::span<const Index>> rings,
                    std::span<const Index> corners, Findings& findings) {
  Chain difference;
  for (const auto ring : rings) difference.add_loop(ring, -1);
  std::array<std::optional<std::size_t>, 2> with_sense;
  for (std::size_t first = 0; first < corners.size(); first += 3) {
    difference.add_loop(corners.subspan(first, 3), 1);
    const int sense = turn(points[corners[first]], points[corners[first + 1]], points[corners[first + 2]]);
    if (sense != 0) with_sense[sense > 0 ? 1 : 0] = first;
  }
  if (!std::move(difference).rest().empty()) {
    findings.count("face-sides").face(face, rings[0], "has another border than its triangles");
  }
  if (!with_sense[0] || !with_sense[1]) return;
  const auto triangle = [&](std::size_t sense) {
    return gather(points, corners.subspan(*with_sense[sense], 3));
  };
  const std::vector<Point3> one = triangle(0), other = triangle(1);
  if (std::ranges::all_of(corners,
                          [&](Index corner) { return side(one[0], one[1], one[2], points[corner]) == 0; })) {
    findings
        .measure("tiles-face", std::min(width(one[0], one[1], one[2]), width(other[0], other[1], other[2])))
        .face(face, rings[0], "is flat, and its triangles fold over");
  }
}

}  // namespace

Violations check_face_triangles(const Geometry& mesh, const IndexLists& triangles,
                                std::span<const Index> sources) {
  Findings findings(mesh.points);
  if (!check_range(mesh.points.size(), triangles, findings)) return findings.violations();
  std::size_t last = 0, hole = 0;
  if (sources.size() == triangles.size() &&
      std::ranges::all_of(triangles, [](auto t) { return t.size() == 3; })) {
    std::vector<std::span<const Index>> rings;
    for (Index face = 0; face < mesh.faces.size(); ++face) {
      const std::size_t first = last;
      while (last < sources.size() && sources[last] == face) ++last;
      rings.assign(1, mesh.faces[face]);
      for (; hole < mesh.holes.size() && mesh.hole_faces[hole] == face; ++hole)
        rings.push_back(mesh.holes[hole]);
      const auto corners = triangles.indices().subspan(3 * first, 3 * (last - first));
      if (rings.size() == 1 && rings[0].size() == 3 && std::ranges::equal(corners, rings[0])) continue;
      check_one_face(mesh.points, face, rings, corners, findings);
    }
  }
  if (last < triangles.size()) {
    findings.count("stray-face").face(last, triangles[last], "is no triangle of a face");
  }
  return findings.violations();
}

}  // namespace edgecase
