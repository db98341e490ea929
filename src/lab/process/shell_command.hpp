#pragma once

#include <string>

namespace edgecase {

struct CommandEnding {
  enum class Cause { exited, signalled, timed_out };
  Cause cause;
  /// The exit status, or the signal.
  int code;
  /// The start of what it wrote to standard error.
  std::string error_text;
  double seconds;
};

/// Runs a line of /bin/sh with no input, in a process group of its own, and kills that whole group when the
/// shell ends, when time runs out, or when this process is killed.
CommandEnding run_shell_command(const std::string& command, double timeout_seconds);

}  // namespace edgecase
