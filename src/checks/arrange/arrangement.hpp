#pragma once

#include <array>
#include <span>

#include "edgecase/checks/arrange/plane_subdivision.hpp"
#include "edgecase/checks/violation.hpp"

namespace edgecase {

/// Vertices by their definitions. The ends are numbered first.
struct DefinedVertices {
  std::span<const Point2> ends;
  /// Each is where the lines of two segments cross.
  std::span<const std::array<Index, 2>> crossings;
};

/// Whether the vertices, taken at their exact places, and the mesh on them are the arrangement of the
/// segments. It takes time (n + k) log n for k times that a segment passes a vertex. In a violation's
/// points, 2s and 2s + 1 are the ends of segment s.
Violations check_arrangement(std::span<const std::array<Point2, 2>> segments, const DefinedVertices& vertices,
                             const PlaneSubdivision& mesh);

/// Whether edges in doubles meet only in their ends, lie within `tolerance` of the segments, and cover each
/// with a path that stays so near it. An edge with equal ends is a point. Planarity is decided exactly. The
/// time grows with the pairs of a segment and a vertex that near, and by sqrt(vertices) for each long
/// segment.
Violations check_written_arrangement(std::span<const std::array<Point2, 2>> segments,
                                     std::span<const std::array<Point2, 2>> edges, double tolerance);

/// The first half of that: whether the edges meet only in their ends. The segments only give sizes their
/// scale.
Violations check_written_planarity(std::span<const std::array<Point2, 2>> segments,
                                   std::span<const std::array<Point2, 2>> edges);

}  // namespace edgecase
