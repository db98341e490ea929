#pragma once

#include <optional>
#include <vector>

#include "edgecase/algorithms/subdivision_options.hpp"
#include "edgecase/workloads/subdivide/cage.hpp"

namespace edgecase::subdivide_workload {

/// The settings of `subdivide`, applied to an input.
struct SubdivideRequest {
  /// Throws InputError if the settings do not fit the input, and Unsupported if the backend lacks polygons.
  SubdivideRequest(const Geometry& input, const Settings& settings, bool holds_polygons, bool strict);

  /// Without the creases of `crease_angle`.
  SurfaceValues values() const { return {mesh.cage.points, mesh.cage.texture, listed_creases, selected}; }

  SubdivisionOptions options;
  RepairedCage mesh;
  std::optional<double> crease_angle;
  double sharpness;
  std::vector<Crease> listed_creases;
  std::vector<bool> selected;
};

std::vector<Setting> subdivide_settings();

std::string_view name_of(Scheme scheme);

}  // namespace edgecase::subdivide_workload
