#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "edgecase/lab/campaign/suite.hpp"

namespace edgecase {

/// What a plan needs to know of an input.
struct FirstReading {
  std::string digest;
  /// The number of its points and faces.
  std::uint64_t size = 0;
  /// The positions of the studies that can take it.
  std::vector<std::size_t> takers;
  Warnings warnings;
};

/// Throws InputError for an input that cannot be read, or that none of the studies can take. A file is read
/// in a child process, so that one too large for the memory is refused like any other.
FirstReading read_first(const Source& source, std::span<const Study> studies);

}  // namespace edgecase
