#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "edgecase/topology/geometry.hpp"

// Bicubic patches as plain data, and the mesh that sampling them gives.
namespace edgecase {

/// Coordinates in which a model is centred and from 1 to 2 wide, so that floats hold it as well as they can.
struct UnitFrame {
  Point3 centre{};
  /// A unit of the frame is 2^exponent.
  int exponent = 0;
  /// The longest side of the model's bounding box, in the frame.
  double extent = 0;

  /// A point of the frame in the model's own coordinates, clamped to the finite doubles.
  Point3 restored(const Point3& point) const;
};

/// Corners 0 to 3 of its quad are at (u, v) = (0, 0), (1, 0), (1, 1) and (0, 1). Corner k of patch p is named
/// 4p + k, and so is the side that leaves it.
struct BicubicPatch {
  /// Bézier points, at [v][u].
  std::array<std::array<Point3, 4>, 4> net;
  /// Bézier nets of the tangents: along u at [v][u], and along v at [u][v]. Round an extraordinary vertex
  /// they differ from the derivatives of `net`, so that neighbours agree on the normal.
  std::array<std::array<std::array<Point3, 3>, 4>, 2> tangents;
  std::array<Point2, 4> texture;
  /// For each corner and side, the least-numbered one at the same vertex or on the same edge. Its patch is
  /// evaluated for all of them, so that they get the same bits even across a seam of the texture.
  std::array<Index, 4> corner_owners;
  std::array<Index, 4> side_owners;
};

struct PatchSurface {
  UnitFrame frame;
  /// In the frame.
  std::vector<BicubicPatch> patches;
};

/// An image of heights along the normal. It repeats, and is interpolated bilinearly between texel centres.
struct Displacement {
  /// Empty for none. From 0 to 1, row by row from v = 0.
  std::vector<float> texels{};
  std::size_t columns = 0;
  /// The height of a texel of 1, as a share of the model's extent.
  double height = 0;

  std::size_t rows() const { return columns == 0 ? 0 : texels.size() / columns; }
};

/// Where a patch has no tangent or no normal, those of a point a little further inside stand in, or else
/// zero.
struct PatchSample {
  /// Displaced, in the frame.
  Point3 position;
  /// Of length 1, before displacement.
  Point3 normal;
  Point3 tangent;
};

struct Tessellation {
  /// A grid of `level` x `level` quads for each patch, row by row.
  IndexLists faces;
  std::vector<Point3> points;
  /// For each point, of length 1 or zero. Under a displacement the normal is that of the summed areas of the
  /// faces round the point. The tangent is perpendicular to it, along u in the first patch that has the
  /// point.
  std::vector<Point3> normals;
  std::vector<Point3> tangents;
};

/// Gives the (level + 1)^2 samples of a patch, row by row. It is asked for each patch in order.
using PatchSampler = std::function<void(Index patch, std::span<PatchSample> samples)>;

/// Throws std::length_error, with the size, for more than max_refined_faces, and std::invalid_argument for a
/// level of 0.
void require_tessellation_level(std::size_t patches, Index level);

/// Samples each patch with `level` steps along a side, in doubles. Throws as require_tessellation_level(),
/// and std::invalid_argument for texels that are not whole rows.
Tessellation tessellate(const PatchSurface& surface, Index level, const Displacement& displacement = {});

/// The same from another device's samples. Neighbours share a point only if their samples of it are equal, so
/// a crack is not hidden.
Tessellation tessellate(const PatchSurface& surface, Index level, bool is_displaced,
                        const PatchSampler& sampler);

}  // namespace edgecase
