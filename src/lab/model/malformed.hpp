#pragma once

#include <optional>
#include <string>

#include "edgecase/checks/violation.hpp"

// Geometry that a user's code made has not been through a reader, so it may lack what every check relies on.
namespace edgecase {

/// The first number that is not finite, index that is out of range, or list that is empty.
std::optional<std::string> why_malformed(const Geometry& geometry);

/// The same, as the invariant `well-formed`.
Violations check_well_formed(const Geometry& output);

}  // namespace edgecase
