#pragma once

#include <optional>
#include <string>

#include "edgecase/checks/violation.hpp"

// Geometry from a user's code has not passed through a file reader, so it may break what the checks assume.
namespace edgecase {

/// The first number that is not finite, index that is out of range, or list that is empty.
std::optional<std::string> why_malformed(const Geometry& geometry);

/// The same, as the invariant `well-formed`.
Violations check_well_formed(const Geometry& output);

}  // namespace edgecase
