// What each InputKind takes from a geometry.
#pragma once

#include "edgecase/lab/workload.hpp"

namespace edgecase {

/// Whether input of this kind is taken whole, with its attributes.
inline bool is_mesh(InputKind kind) { return kind == InputKind::mesh || kind == InputKind::solid; }

/// The dimension that generators give input of this kind unless told otherwise.
int default_dimension(InputKind kind);
inline int default_dimension(const Workload& workload) { return default_dimension(workload.input); }

/// What the geometry lacks to be of this kind, as in "a mesh, and this input has no faces".
std::optional<std::string> lack_for(InputKind kind, const Geometry& geometry);

/// The same as a sentence about the workload, if the geometry is not of its kind.
std::optional<std::string> why_wrong_kind(const Workload& workload, const Geometry& geometry);

/// The part of the geometry that input of this kind consists of. Points keep their indices.
Geometry part_for(InputKind kind, const Geometry& geometry);
inline Geometry part_for(const Workload& workload, const Geometry& geometry) {
  return part_for(workload.input, geometry);
}

/// The x and y of each point.
std::vector<Point2> planar_points(const Geometry& geometry);

/// The size of the input to this workload: a record's `n`.
std::uint64_t size_for(const Workload& workload, const Geometry& geometry);

/// "196 points", or "1 face".
std::string describe_size(const Workload& workload, std::uint64_t size);

/// Removes the points that no face, hole or line uses, and that are not among `also_used`. The rest keep
/// their order.
void drop_unused_points(Geometry& geometry, std::span<const Index> also_used = {});

}  // namespace edgecase
