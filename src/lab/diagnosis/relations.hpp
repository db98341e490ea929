#pragma once

#include <vector>

#include "edgecase/lab/diagnosis/probe.hpp"
#include "edgecase/lab/trial/run.hpp"

namespace edgecase {

/// Solves the input again on every other backend, reversed, and scaled by a power of two, and compares each
/// answer with `first`, a valid attempt under a kernel that makes a promise.
std::vector<Finding> broken_relations(const Trial& trial, const Geometry& input, const TrialRun& first);

}  // namespace edgecase
