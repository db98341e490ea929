#pragma once

#include <cstddef>
#include <functional>

#include "edgecase/lab/diagnosis/probe.hpp"

namespace edgecase {

/// An input, with one way in which the trial fails on it.
struct Failure {
  Input input;
  Finding finding;
};

struct Shrunk {
  Failure failure;
  std::size_t trials = 0;
};

/// Called in a child process before each trial, with the smallest failing input so far.
using ShrinkObserver = std::function<void(const Input& smallest)>;

/// Removes elements and shortens numbers for as long as the same kind of failure stays. No single element of
/// the result can be removed. The trials run in child processes, so a crash or a hang can be shrunk too.
Shrunk shrink(const Trial& trial, const Failure& failure, const Limits& limits,
              const ShrinkObserver& observe = {});

/// The trial as a command line names it once the input is in `file`.
Trial stored_trial(Trial trial, const Input& input, const std::filesystem::path& file);

/// The command that shows the failure again, once its geometry is in `file`.
std::string replay_of(const Trial& trial, const Failure& failure, const std::filesystem::path& file,
                      const Limits& limits);

}  // namespace edgecase
