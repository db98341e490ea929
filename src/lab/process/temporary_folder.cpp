#include "edgecase/lab/process/temporary_folder.hpp"

#include <cerrno>
#include <cstdlib>
#include <string>
#include <system_error>

namespace edgecase {
namespace {

std::filesystem::path make_private_folder(const std::filesystem::path& parent) {
  std::string pattern = std::filesystem::absolute(parent) / "edgecase-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::system_error(errno, std::generic_category(), pattern);
  return pattern;
}

/// The second try is for an outside program that wrote there in its last moment.
constexpr const char* removal = R"(command -p rm -rf -- "$1" || { sleep 1; command -p rm -rf -- "$1"; })";

}  // namespace

TemporaryFolder::TemporaryFolder()
    : path_(make_private_folder(std::filesystem::temp_directory_path())),
      watcher_(std::in_place, removal, path_) {}

TemporaryFolder::TemporaryFolder(const TemporaryFolder* outer) : path_(make_private_folder(outer->path())) {}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace edgecase
