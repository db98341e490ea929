#pragma once

#include "edgecase/generators/random.hpp"
#include "edgecase/topology/geometry.hpp"

// Small closed meshes that aim at degeneracy, for the fuzzer.
namespace edgecase {

/// A valid solid on a small lattice, many of whose vertices share planes: a ridged block, prisms with concave
/// ends, or tetrahedra that touch. Some are sheared to slivers, exactly.
Geometry lattice_solid(Random& random);

/// A lattice solid, or a distorted solid of a family. Rounding makes a few of them cross themselves.
Geometry degenerate_solid(Random& random);

}  // namespace edgecase
