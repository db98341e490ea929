#pragma once

// The question that the navmesh workload asks, as given and as `snap` rounds it.

#include <array>
#include <optional>

#include "edgecase/algorithms/snap_rounding.hpp"
#include "edgecase/lab/workload.hpp"

namespace edgecase::navmesh_workload {

/// `from` and `to`. By default they are the ground's least and greatest corners, by x and then y.
std::array<Point2, 2> ends_of(const Geometry& ground, const Settings& settings);

/// A scene on the lattice of a grid.
struct SnappedScene {
  SnappedScene(const Geometry& given_ground, const Geometry& given_obstacles,
               const std::array<Point2, 2>& given_ends, const SnapGrid& given_grid,
               const RuntimeKernel& kernel);

  /// False for a point beyond the bounding box of the ground and the obstacles, which the grid need not
  /// cover.
  bool covers(const Point2& point) const;

  SnapGrid grid;
  std::array<Point2, 2> box;
  /// The sides of all rings, and then the ends if the grid covers both.
  std::vector<Segment> segments;
  SnapRounding rounding;
  /// Each ring leads through the hot pixels of its sides.
  Geometry ground, obstacles;
  /// Nothing unless the grid covers both.
  std::optional<std::array<Point2, 2>> ends;
};

}  // namespace edgecase::navmesh_workload
