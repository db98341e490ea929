#include "edgecase/lab/process/spawn.hpp"

#include <system_error>

#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>

namespace edgecase {

pid_t spawn_shell(std::vector<std::string> words, const std::map<int, const Descriptor*>& files) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const auto& [number, file] : files) posix_spawn_file_actions_adddup2(&actions, file->number(), number);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (!files.contains(stream)) posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);

  words.insert(words.begin(), {"/bin/sh", "-c"});
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  pid_t pid = 0;
  // Lift the trial's cap on address space: sanitizers and virtual machines reserve far more than they use.
  rlimit cap{};
  getrlimit(RLIMIT_AS, &cap);
  const rlimit lifted{cap.rlim_max, cap.rlim_max};
  setrlimit(RLIMIT_AS, &lifted);
  const int error = posix_spawn(&pid, pointers[0], &actions, &attributes, pointers.data(), environ);
  setrlimit(RLIMIT_AS, &cap);
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start /bin/sh");
  return pid;
}

int reap(pid_t pid) {
  int status = 0;
  while (waitpid(pid, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

}  // namespace edgecase
