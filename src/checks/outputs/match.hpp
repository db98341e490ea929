#pragma once

#include "edgecase/checks/violation.hpp"

namespace edgecase {

enum class MatchOn { xyz, xy };

/// An output in the input's indices. If it cannot be matched, `output` is empty and `violations` says why.
struct Match {
  Subcomplex output;
  Violations violations;
};

/// Renames each vertex of another program's output to the first input point with its coordinates; -0 equals
/// 0. Equal vertices so become one. When there are faces, vertices that none of them uses are ignored.
Match match_to_input(const Geometry& input, const Geometry& output, MatchOn coordinates);

}  // namespace edgecase
