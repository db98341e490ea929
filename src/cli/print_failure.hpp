#pragma once

#include "edgecase/lab/diagnosis/shrink.hpp"

namespace edgecase::cli {

/// The JSON that `fuzz` and `shrink` print for a failure whose geometry is in `file`.
Json describe(const Trial& trial, const Failure& failure, const std::filesystem::path& file,
              const Limits& limits);

/// Prints the same as text.
void print_failure(const Trial& trial, const Failure& failure, const std::filesystem::path& file,
                   const Limits& limits);

}  // namespace edgecase::cli
