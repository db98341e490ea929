#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace edgecase::reporting {

/// What cutting segments at rounded crossings did under one kernel, on one family of inputs.
struct Cascade {
  std::string study, kernel, family;
  std::size_t inputs = 0;
  /// The inputs on which a later round found new crossings, and those on which the last round still did.
  std::size_t cascading = 0, unsettled = 0;
  /// The input with the most extraneous meetings, and what each of its rounds found.
  std::string worst;
  std::vector<std::uint64_t> rounds;

  std::uint64_t extraneous() const;
};

}  // namespace edgecase::reporting
