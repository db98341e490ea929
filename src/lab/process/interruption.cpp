#include "edgecase/lab/process/interruption.hpp"

#include <atomic>
#include <cstring>
#include <forward_list>
#include <tuple>

#include <unistd.h>

namespace edgecase {
namespace {

std::atomic<const char*> parting_line = nullptr;
/// Forked children inherit the handler, and must not speak.
std::atomic<pid_t> speaker = 0;

void say_and_end(int signal) {
  if (speaker.exchange(0) == getpid()) {
    std::ignore = write(STDERR_FILENO, parting_line, std::strlen(parting_line));
  }
  // To end by the signal is what makes a shell leave its loop.
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

void say_when_interrupted(const std::string& message) {
  // No line is ever freed, as a signal may come at any moment. A terminal's cursor is behind the progress
  // bar.
  static auto& lines = *new std::forward_list<std::string>;
  parting_line =
      lines.emplace_front((isatty(STDERR_FILENO) == 1 ? "\nedgecase: " : "edgecase: ") + message + '\n')
          .c_str();
  speaker = getpid();
  for (const int signal : stop_signals) {
    if (std::signal(signal, say_and_end) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
}

}  // namespace edgecase
