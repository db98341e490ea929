#pragma once

#include "edgecase/lab/trial/trial.hpp"
#include "edgecase/records/record.hpp"

namespace edgecase {

/// Solves the trial once more in this process, with every call of its kernel counted and its sign judged.
/// The calls up to an algorithm's failure count too.
Counters count_calls(const Trial& trial, const Geometry& input);

}  // namespace edgecase
