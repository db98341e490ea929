#pragma once

#include "edgecase/checks/outputs/match.hpp"

namespace edgecase {

/// match_to_input(), with one allowance: an output that lists all the input's points in order, each printed
/// to 16 significant digits where a double may need 17, names those points. Qhull writes them so.
Match match_outside_output(const Geometry& input, Geometry output, MatchOn coordinates);

}  // namespace edgecase
