#pragma once

#include "edgecase/lab/trial/run.hpp"
#include "edgecase/records/record.hpp"

namespace edgecase {

/// The `picture` of a record that has its verdict: the whole trial if `is_wanted_whole` and it is small
/// enough. A failure otherwise keeps an excerpt around its witness or, having none, all of a very small
/// trial. It is drawn on the coordinates that it was judged on. Null when there is nothing to keep.
Json picture_of(const TrialRun& run, const Record& record, bool is_wanted_whole);

}  // namespace edgecase
