#pragma once

#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

#include "edgecase/lab/process/descriptor.hpp"
#include "edgecase/records/results.hpp"

namespace edgecase {

/// Makes the folder if need be, and locks it against other processes, on any machine, until the descriptor is
/// closed. Throws InputError when another holds it.
Descriptor lock_folder(const std::filesystem::path& folder);

/// Where the scripts, logs and shards of a run on Slurm are kept.
std::filesystem::path slurm_folder(const std::filesystem::path& results);

/// The folder that a shard writes to until it is merged. Append the shard's number to get the path.
std::string shard_folder_stem(const std::filesystem::path& results);

/// A folder that a run writes to. It is locked against other runs for as long as this object lives.
class ResultsFolder {
 public:
  /// With `restart`, what an earlier run left is moved into a new subfolder.
  ResultsFolder(std::filesystem::path path, bool restart);

  const std::filesystem::path& path() const { return path_; }
  const std::optional<Json>& manifest() const { return manifest_; }

  /// Visits the records that an earlier run left, except for a half-written last line.
  void scan(const RecordVisitor& visit);

  /// Writes the manifest and readies the folder for append(). Until then, an earlier run's files are as it
  /// left them.
  void begin(const Json& manifest);
  void append(const Record& record);
  void append_line(std::string_view record);
  /// Returns when what was appended is on the disk.
  void sync() const;

  /// The folders of the shards that are not merged yet.
  std::vector<std::filesystem::path> shard_folders() const;
  /// For a shard's folder: the ids of its trials whose records are already merged.
  std::vector<std::string> done_elsewhere() const;
  void set_done_elsewhere(const std::vector<std::string>& ids) const;
  /// Removes the files that a run wrote here, and the folder unless it holds others.
  void remove() &&;

 private:
  void set_earlier_results_aside() const;
  void open_results();

  std::filesystem::path path_;
  Descriptor lock_;
  Descriptor results_;
  /// Known after a scan.
  std::optional<RecordsEnd> end_;
  std::optional<Json> manifest_;
};

}  // namespace edgecase
