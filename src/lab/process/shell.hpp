#pragma once

#include <string>
#include <string_view>

namespace edgecase {

/// The text as one word of a POSIX shell. The result is UTF-8 even when the text is not.
std::string shell_word(std::string_view text);

/// How a shell reaches this program: "edgecase" when PATH leads to it, else its whole path.
const std::string& program_word();

}  // namespace edgecase
