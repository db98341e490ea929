#include "edgecase/checks/hull/hull.hpp"

#include "edgecase/checks/arithmetic/span.hpp"
#include "edgecase/checks/faces/incidence.hpp"
#include "edgecase/checks/faces/tiling.hpp"
#include "edgecase/checks/hull/containment.hpp"
#include "edgecase/checks/hull/dents.hpp"
#include "edgecase/checks/hull/reference_hull.hpp"
#include "edgecase/checks/hull/surface.hpp"
#include "edgecase/checks/search/sites.hpp"

namespace edgecase {
namespace {

using namespace detail::checks;

/// Checks the faces by the dimension of the input. For a segment or a polygon, the result has no triangles.
Surface check_shape(Points points, int dimension, Sense sense, const IndexLists& faces, const Usage& usage,
                    Findings& findings) {
  if (dimension == 3) return check_surface(points, faces, findings);
  if (dimension == 2) {
    Tiling tiling = check_tiling(points, faces, sense, "convex", findings);
    return {.valid = tiling.valid, .corners = std::move(tiling.corners)};
  }
  std::vector<IndexedPoint> line = sites_of(points, usage.vertices);
  sort_sites(line);
  return {.valid = check_distinct(line, findings), .corners = {line.front().index, line.back().index}};
}

void check_extreme(const Usage& usage, std::span<const Index> corners, Findings& findings) {
  std::vector<bool> extreme(usage.is_vertex.size());
  for (const Index vertex : corners) extreme[vertex] = true;
  for (const Index vertex : usage.vertices) {
    if (extreme[vertex]) continue;
    findings.count("extreme-vertices")
        .format("point {} is a vertex, but lies between other vertices", vertex)
        .points({vertex});
  }
}

Violations check_hull_of(Points points, Sense sense, const Subcomplex& output, HullVertices rule) {
  Findings findings(points);
  const std::optional<Usage> usage = check_usage(points, output, findings);
  if (!usage) return findings.violations();

  Geometry hull{.points = gather(points, usage->vertices)};
  const Span span = span_of(hull.points);
  const bool uses_all = hull.points.size() == points.size();
  const int dimension = uses_all || span.dimension == 3 ? span.dimension : span_of(points).dimension;

  Surface surface;
  if (dimension == 3 && !output.faces.empty() && (output.faces.size() == 1 || span.dimension < 3)) {
    findings.count("dimension").format("the points span space, but the output is flat");
  } else if (check_has_faces(dimension, output.faces, findings) && usage->sound_faces) {
    surface = check_shape(points, dimension, sense, output.faces, *usage, findings);
  }
  if (surface.valid && rule == HullVertices::extreme) check_extreme(*usage, surface.corners, findings);
  if (uses_all && surface.folds.empty()) return findings.violations();

  if (span.dimension == 3)
    hull.faces = surface.valid ? std::move(surface.triangles) : reference_hull(points, usage->vertices);
  if (!surface.folds.empty()) measure_dents(points, hull.faces, surface.folds, findings);
  if (!uses_all) check_containment(points, dimension, *usage, std::move(hull), span, findings);
  return findings.violations();
}

}  // namespace

Violations check_hull(const Geometry& input, const Subcomplex& output, HullVertices vertices) {
  if (input.dimension == 2)
    return check_hull_of(project_xy(input.points), Sense::counter_clockwise, output, vertices);
  return check_hull_of(input.points, Sense::either, output, vertices);
}

}  // namespace edgecase
