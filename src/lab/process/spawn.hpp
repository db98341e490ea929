#pragma once

#include <map>
#include <string>
#include <vector>

#include <sys/types.h>

#include "edgecase/lab/process/descriptor.hpp"

namespace edgecase {

/// Starts `/bin/sh -c` with these words, in a process group of its own and with no cap on its address space.
/// `files` gives its descriptors by their numbers; a standard stream that is not among them is /dev/null.
pid_t spawn_shell(std::vector<std::string> words, const std::map<int, const Descriptor*>& files);

/// Waits for the end of a child process, and returns its status.
int reap(pid_t pid);

}  // namespace edgecase
