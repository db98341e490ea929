#pragma once

#include <string>

#include <sys/types.h>

#include "edgecase/lab/process/descriptor.hpp"

namespace edgecase {

/// Cleans up after this process if it is killed, even by SIGKILL. It is a shell that waits until this process
/// and its forks are gone, and then runs `action`. The destructor stops the shell without running it.
class Watcher {
 public:
  /// In the action, $1 is the `argument`, and $told is the line that was written to the pipe, if any.
  explicit Watcher(const std::string& action, const std::string& argument = "");
  ~Watcher();
  Watcher(const Watcher&) = delete;
  Watcher& operator=(const Watcher&) = delete;

  const Descriptor& pipe() const { return pipe_; }

 private:
  Descriptor pipe_;
  pid_t pid_ = 0;
};

}  // namespace edgecase
