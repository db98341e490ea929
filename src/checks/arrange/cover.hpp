#pragma once

#include "edgecase/checks/arrange/frame.hpp"
#include "edgecase/checks/findings.hpp"

namespace edgecase::detail::checks::arrangement {

/// Checks that the edges, which must be finite, and the segments stay within `tolerance` of each other.
/// Reports `stray-edge` and `uncovered-segment`. A segment that is no longer than the tolerance may be left
/// out.
void check_cover(Segments segments, Segments edges, Length tolerance, Findings& findings);

}  // namespace edgecase::detail::checks::arrangement
