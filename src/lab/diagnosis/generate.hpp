#pragma once

#include <optional>

#include "edgecase/generators/random.hpp"
#include "edgecase/lab/diagnosis/elements.hpp"

namespace edgecase {

/// For a workload's `aim`: may cut faces out of the mesh, or replace it by the torus of seven vertices, on
/// which every two vertices are joined.
void tear_mesh(Geometry& mesh, Random& random);

/// A small case of the kind that the trial's workload takes, aimed at degeneracy. The trial's settings are
/// kept. Without a `dimension`, a workload that takes both gets either.
Input generate_input(const Trial& trial, std::optional<int> dimension, Random& random);

/// A case near the given one.
Input mutate_input(const Trial& trial, Input input, Random& random);

/// A case in general position, on which any working program succeeds.
Input trivial_input(const Trial& trial, std::optional<int> dimension);

}  // namespace edgecase
