#pragma once

namespace edgecase {

/// What a workload looks at in its input.
enum class InputKind {
  /// Points in the plane or in space.
  points,
  /// The x and y of points; z is carried along.
  planar_points,
  /// Points and faces.
  mesh,
  /// A mesh whose faces must enclose a volume. The shrinker removes vertices, so that it stays closed.
  solid,
  /// The x and y of points, and the polylines through them. The rings of faces become polylines too.
  segments,
  /// The x and y of points, with faces and their holes; z is carried along.
  polygons,
};

}  // namespace edgecase
