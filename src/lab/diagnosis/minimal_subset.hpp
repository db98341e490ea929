#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace edgecase {

/// Ascending positions in some list.
using Subset = std::vector<std::size_t>;

/// Delta debugging. Given that all of 0..size-1 `suffices`, returns a subset that does too, and from which no
/// single element can be removed. `suffices` need not be monotone; each subset that it accepts replaces the
/// one before.
Subset minimal_subset(std::size_t size, const std::function<bool(const Subset&)>& suffices);

}  // namespace edgecase
