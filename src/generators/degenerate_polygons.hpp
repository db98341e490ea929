#pragma once

#include "edgecase/generators/random.hpp"
#include "edgecase/topology/geometry.hpp"

// Small polygons that aim at degeneracy, for the fuzzer.
namespace edgecase {

/// How the rings of polygons may touch.
enum class Touching { at_corners, on_sides_too };

/// One polygon or several, made of half cells of a small lattice of whole numbers. The shells run
/// counter-clockwise and the holes clockwise. No ring repeats a point, and they meet only in points.
Geometry lattice_polygons(Touching touching, Random& random);

/// Lattice polygons or those of a family, sheared or distorted. Their rings run either way, and may repeat
/// points or have spikes. Rounding makes a few of them cross.
Geometry degenerate_polygons(Random& random);

}  // namespace edgecase
