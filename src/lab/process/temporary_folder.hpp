#pragma once

#include <filesystem>
#include <optional>

#include "edgecase/lab/process/watcher.hpp"

namespace edgecase {

/// A new folder that only this user can enter, removed with its contents when this object goes, or when the
/// process is killed.
class TemporaryFolder {
 public:
  TemporaryFolder();
  /// A folder inside `outer`. It is cheaper, since it relies on the watcher of `outer` to remove it.
  explicit TemporaryFolder(const TemporaryFolder* outer);
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
  std::optional<Watcher> watcher_;
};

}  // namespace edgecase
