#pragma once

#include <span>

#include "edgecase/checks/violation.hpp"
#include "edgecase/topology/shadow_geometry.hpp"

// A face is lit when the light lies strictly in front of it.
namespace edgecase {

// By their definitions, for a `caster` that is a closed, oriented manifold of triangles.

Violations check_shadow_volume(const Geometry& caster, const Point3& light, const ShadowVolume& volume);
Violations check_edge_quads(const Geometry& caster, const Point3& light, std::span<const EdgeQuad> quads);

// As doubles that any program wrote, for a `caster` that is an oriented manifold. How its holes are filled
// and its polygons divided is left to that program.

/// Closed by its coordinates, with the lit faces in place, sides along the rays, and a far cap that faces
/// away.
Violations check_shadow_volume(const Geometry& caster, const Point3& light, const Geometry& output);
/// A quad for each edge that is not flush, with the normals of its faces.
Violations check_edge_quads(const Geometry& caster, const Geometry& output);

}  // namespace edgecase
