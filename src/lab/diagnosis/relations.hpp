#pragma once

#include <vector>

#include "edgecase/lab/diagnosis/probe.hpp"
#include "edgecase/lab/trial/run.hpp"

namespace edgecase {

/// Runs the trial again on every other backend, with the points reversed, and with them scaled by a power of
/// two. Each output is compared with that of `first`, a valid run of a contestant that makes a promise.
std::vector<Finding> broken_relations(const Trial& trial, const Geometry& input, const TrialRun& first);

}  // namespace edgecase
