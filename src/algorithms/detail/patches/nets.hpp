#pragma once

#include <span>
#include <vector>

#include "edgecase/algorithms/subdivision_options.hpp"
#include "edgecase/algorithms/tessellation.hpp"
#include "edgecase/topology/circulators.hpp"

namespace edgecase::detail::subdivision {

/// Fits a frame to the points that are used, and moves them into it. The others become zero.
UnitFrame move_into_unit_frame(std::vector<Point3>& points, const std::vector<bool>& is_used);

/// An edge that leaves a vertex, and the quad on its left.
struct Sector {
  Vertex end;
  /// The far corner of the quad; null on a border.
  Vertex diagonal;
  /// The quad's corner at the vertex.
  Index corner;
};

template <PolygonMesh Mesh>
Sector sector_of(const Mesh& mesh, Halfedge h) {
  const Face f = mesh.face(h);
  if (!f) return {mesh.target(h), Vertex(), 0};
  Index corner = 4 * f.index();
  for (Halfedge side = mesh.halfedge(f); side != h; side = mesh.next(side)) ++corner;
  return {mesh.target(h), mesh.target(mesh.next(h)), corner};
}

/// Builds Loop and Schaefer's geometry and tangent patches. Each vertex writes the quarter of each adjacent
/// net that lies at it, so its one-ring is read only once, whatever its valence.
class NetBuilder {
 public:
  /// The values are those of a mesh of quads, and must outlive this.
  NetBuilder(const SurfaceValues& values, Index quads);

  /// `ring` has the vertex's sectors counter-clockwise, starting at any.
  void add_vertex(Vertex v, std::span<Sector> ring);
  std::vector<BicubicPatch> finish();

 private:
  /// What add_vertex() stores at each corner for finish().
  struct Corner {
    /// The limit tangents along the side that leaves it, and back along the side that enters.
    std::array<Point3, 2> tangents;
    /// The cosine of the angle between them in the vertex's characteristic map.
    double cosine;
  };

  void set_tangents(std::span<const Sector> fan, bool is_open);
  void finish_tangents(Index patch);

  const SurfaceValues* values_;
  std::vector<BicubicPatch> patches_;
  std::vector<Corner> corners_;
  /// Relative to the current vertex: the ends of its edges, its quads' far corners, and their inner Bézier
  /// points. In a closed ring the last end repeats the first.
  std::vector<Point3> ends_, diagonals_, inner_;
};

}  // namespace edgecase::detail::subdivision
