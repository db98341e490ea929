#include "edgecase/checks/delaunay/delaunay.hpp"

#include "edgecase/checks/arithmetic/span.hpp"
#include "edgecase/checks/faces/incidence.hpp"
#include "edgecase/checks/faces/tiling.hpp"
#include "edgecase/checks/search/sites.hpp"

namespace edgecase {
namespace {

using namespace detail::checks;

/// Checks that there is exactly one vertex at each distinct position of the input.
void check_places(Points points, const Usage& usage, Findings& findings) {
  const std::vector<IndexedPoint> sites = sorted_sites(points);
  std::vector<IndexedPoint> vertices;
  std::vector<IndexedPoint> missing;
  vertices.reserve(usage.vertices.size());
  for (auto site = sites.begin(); site != sites.end();) {
    const IndexedPoint first = *site;
    const std::size_t before = vertices.size();
    for (; site != sites.end() && site->at == first.at; ++site) {
      if (usage.is_vertex[site->index]) vertices.push_back(*site);
    }
    if (vertices.size() == before) missing.push_back(first);
  }
  check_distinct(vertices, findings);
  if (missing.empty()) return;

  const std::size_t count = missing.size();
  const Gap gap = widest_gap(std::move(missing), std::move(vertices));
  findings.measure("uses-every-point", gap.length, count)
      .format("point {} is no vertex: it misses the nearest, point {}", gap.from.index, gap.to.index)
      .points({gap.from.index, gap.to.index});
}

bool check_triangles(const IndexLists& faces, Findings& findings) {
  const std::size_t before = findings.offenders();
  for (std::size_t face = 0; face < faces.size(); ++face) {
    if (faces[face].size() > 3) findings.count("face-size").face(face, faces[face], "is not a triangle");
  }
  return findings.offenders() == before;
}

/// In a tiling of a convex region, every circle is empty if none holds the far corner of a neighbouring face.
void check_circles(Points points, const IndexLists& faces, const Tiling& tiling, Findings& findings) {
  const auto corners = faces.indices();
  const auto report = [&](Index face, Index point) {
    const auto t = faces[face];
    findings
        .measure_by_radius("empty-circle",
                           depth_in_circle(points[t[0]], points[t[1]], points[t[2]], points[point]))
        .format("point {} lies inside the circle of face {} {}", point, face, Listed{t})
        .points({point, t[0], t[1], t[2]});
  };
  for (Index halfedge = 0; halfedge < corners.size(); ++halfedge) {
    const Index twin = tiling.twins[halfedge];
    if (twin >= halfedge || tiling.senses[halfedge / 3] <= 0 || tiling.senses[twin / 3] <= 0) continue;
    const Index near = corners[opposite_corner(halfedge)];
    const Index far = corners[opposite_corner(twin)];
    if (!in_circle(points[corners[halfedge]], points[corners[twin]], points[near], points[far])) continue;
    report(halfedge / 3, far);
    report(twin / 3, near);
  }
}

}  // namespace

Violations check_delaunay(const Geometry& input, const Subcomplex& output) {
  const std::vector<Point3> points = project_xy(input.points);
  Findings findings(points);
  const std::optional<Usage> usage = check_usage(points, output, findings);
  if (!usage) return findings.violations();

  const IndexLists& faces = output.faces;
  bool tiles = false;
  if (check_has_faces(span_of(points).dimension, faces, findings) && !faces.empty() &&
      check_triangles(faces, findings) && usage->sound_faces) {
    const Tiling tiling = check_tiling(points, faces, Sense::counter_clockwise, "covers-hull", findings);
    check_circles(points, faces, tiling, findings);
    tiles = tiling.valid;
  }
  // The vertices of a tiling are distinct, so one that uses every index needs no sorting.
  if (!tiles || usage->vertices.size() < points.size()) check_places(points, *usage, findings);
  return findings.violations();
}

}  // namespace edgecase
