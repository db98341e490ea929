#pragma once

#include "edgecase/lab/trial/trial.hpp"
#include "edgecase/records/record.hpp"

namespace edgecase {

/// Runs the trial once more in this process, counting each call of its kernel and checking its sign. If the
/// algorithm fails, the calls until then are still counted.
Counters count_calls(const Trial& trial, const Geometry& input);

}  // namespace edgecase
