#pragma once

#include <memory>
#include <optional>

#include "edgecase/cli/command.hpp"
#include "edgecase/lab/diagnosis/shrink.hpp"

namespace edgecase::cli {

Parameter command_option();

/// The trial of the contestant that the flags name: our algorithm, or with --command an outside program.
/// Throws InputError for a program that cannot start, or that fails on a trivial input of this dimension.
Trial any_trial_from(const Arguments& arguments, const Limits& limits, std::optional<int> dimension);

/// The fields that `fuzz` and `shrink` print for a failure whose geometry is in `file`.
Json describe(const Trial& trial, const Failure& failure, const std::filesystem::path& file,
              const Limits& limits);

/// The same for people.
void print_failure(const Trial& trial, const Failure& failure, const std::filesystem::path& file,
                   const Limits& limits);

}  // namespace edgecase::cli
