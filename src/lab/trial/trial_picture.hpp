#pragma once

#include "edgecase/lab/trial/run.hpp"
#include "edgecase/records/record.hpp"

namespace edgecase {

/// The `picture` for a record whose verdict is set, or null. With `is_wanted_whole` it shows the whole trial,
/// if that is small enough. Otherwise a failure gets an excerpt around its witness; one without a witness is
/// drawn whole if it is very small. A failure is drawn at the coordinates that the check saw.
Json picture_of(const TrialRun& run, const Record& record, bool is_wanted_whole);

}  // namespace edgecase
