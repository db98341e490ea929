#include "edgecase/lab/input/demo_models.hpp"

#include <array>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <memory>

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include "edgecase/io/input_error.hpp"

namespace edgecase {
namespace {

std::string archive_path() {
  const char* chosen = std::getenv("EDGECASE_DEMO_ARCHIVE");
  return chosen != nullptr ? chosen : "/usr/share/doc/libcgal-dev/data.tar.gz";
}

[[noreturn]] void refuse_archive(archive* tar) {
  const char* cause = archive_error_string(tar);
  throw InputError(
      fmt::format("{}: {}", archive_path(), cause != nullptr ? cause : "the archive is damaged"));
}

std::string read_member(archive* tar) {
  std::string bytes;
  std::array<char, 65536> buffer;
  while (const la_ssize_t size = archive_read_data(tar, buffer.data(), buffer.size())) {
    if (size < 0) refuse_archive(tar);
    bytes.append(buffer.data(), static_cast<std::size_t>(size));
  }
  return bytes;
}

std::string extract(const std::string& name) {
  const std::unique_ptr<archive, decltype(&archive_read_free)> tar(archive_read_new(), archive_read_free);
  archive_read_support_filter_gzip(tar.get());
  archive_read_support_format_tar(tar.get());
  if (archive_read_open_filename(tar.get(), archive_path().c_str(), 65536) != ARCHIVE_OK)
    refuse_archive(tar.get());
  archive_entry* entry = nullptr;
  for (int status; (status = archive_read_next_header(tar.get(), &entry)) != ARCHIVE_EOF;) {
    if (status < ARCHIVE_WARN) refuse_archive(tar.get());
    const char* member = archive_entry_pathname(entry);
    if (member != nullptr && member == "data/" + name) return read_member(tar.get());
  }
  throw InputError(fmt::format("demo:{}: {} holds no data/{}", name, archive_path(), name));
}

}  // namespace

bool has_demo_models() {
  std::error_code ignored;
  return std::filesystem::is_regular_file(archive_path(), ignored);
}

std::string read_demo_model(const std::string& name) {
  if (!has_demo_models()) {
    throw InputError(fmt::format("demo:{}: there is no {}; install libcgal-demo", name, archive_path()));
  }
  // Cached, since a campaign reads each model twice (to plan and to run) and searching the archive is slow.
  static std::map<std::string, std::string> models;
  auto found = models.find(name);
  if (found == models.end()) found = models.emplace(name, extract(name)).first;
  return found->second;
}

}  // namespace edgecase
