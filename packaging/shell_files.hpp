#pragma once

#include <string>

namespace edgecase::cli {

/// edgecase(1), in roff.
std::string manual_page();

/// A script for bash that completes commands, flags, and the names in the registries.
std::string bash_completion();

}  // namespace edgecase::cli
