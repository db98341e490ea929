#include "edgecase/lab/process/shell.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <sstream>

#include <boost/locale/utf.hpp>
#include <fmt/format.h>

namespace edgecase {
namespace {

bool is_plain(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
         std::string_view("_-+=/.,:@%").find(c) != std::string_view::npos;
}

bool path_leads_to(const std::filesystem::path& program) {
  const char* path = std::getenv("PATH");
  std::istringstream folders(path == nullptr ? "" : path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    const auto candidate = std::filesystem::path(folder) / "edgecase";
    std::error_code ignored;
    if (std::filesystem::exists(candidate, ignored))
      return std::filesystem::equivalent(candidate, program, ignored);
  }
  return false;
}

}  // namespace

std::string shell_word(std::string_view text) {
  namespace utf = boost::locale::utf;
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return std::string(text);
  std::string word = "'";
  for (const char* at = text.begin(); at != text.end();) {
    const char* start = at;
    const utf::code_point character = utf::utf_traits<char>::decode(at, text.end());
    // A command substitution would drop a newline, so that one control character stays as it is.
    if (character == utf::illegal || character == utf::incomplete || (character < ' ' && character != '\n')) {
      word += fmt::format(R"sh('"$(printf '\{:03o}')"')sh", static_cast<unsigned char>(*start));
      at = start + 1;
    } else if (character == '\'') {
      word += R"('\'')";
    } else {
      word.append(start, at);
    }
  }
  return word + "'";
}

const std::string& program_word() {
  static const std::string word = [] {
    std::error_code error;
    const auto program = std::filesystem::read_symlink("/proc/self/exe", error);
    return error || path_leads_to(program) ? std::string("edgecase") : shell_word(program.string());
  }();
  return word;
}

}  // namespace edgecase
