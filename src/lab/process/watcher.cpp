#include "edgecase/lab/process/watcher.hpp"

#include <csignal>

#include "edgecase/lab/process/spawn.hpp"

namespace edgecase {

Watcher::Watcher(const std::string& action, const std::string& argument) {
  Pipe ends = make_pipe();
  // A scheduler sends its signal to every process of a job.
  const std::string script = "trap '' HUP INT TERM; read -r told; read -r end; " + action;
  pid_ = spawn_shell({script, "edgecase-watcher", argument}, {{STDIN_FILENO, &ends.reading}});
  pipe_ = std::move(ends.writing);
}

Watcher::~Watcher() {
  kill(pid_, SIGKILL);
  reap(pid_);
}

}  // namespace edgecase
