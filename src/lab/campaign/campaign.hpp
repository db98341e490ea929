#pragma once

#include <cstddef>
#include <filesystem>
#include <map>

#include "edgecase/lab/campaign/checklist.hpp"
#include "edgecase/lab/campaign/plan.hpp"
#include "edgecase/lab/campaign/results_folder.hpp"

namespace edgecase {

struct CampaignOptions {
  std::filesystem::path folder;
  bool restart = false;
  Overrides overrides = {};
  /// Unset for the whole suite. A shard may resume on another kind of machine, since a scheduler chooses it.
  std::optional<Shard> shard = {};
  std::size_t jobs = 1;
  Limits limits = {};
};

/// A plan, and the folder that holds its results so far. It keeps no record in memory.
class Campaign {
 public:
  /// Locks the folder, notes which trials are done, and merges in the results of any Slurm shards. Throws
  /// InputError for results of another build, suite or input, and leaves those untouched. The arguments must
  /// outlive the Campaign.
  Campaign(const Suite& suite, const Plan& plan, const CampaignOptions& options);

  std::size_t records() const { return records_; }
  bool has_broken_promise() const { return has_broken_promise_; }
  /// Whether the suite's text has changed since the stored results, all of which it still plans.
  bool has_suite_changed() const { return has_suite_changed_; }

  /// Writes this run's manifest. Throws InputError if earlier results are from another kind of machine.
  void begin();
  /// After begin(): runs the missing trials, appending each record as it comes.
  void run();

  /// With the plan split into `count` shards: the number of missing trials of each shard that has any.
  std::map<std::size_t, std::size_t> missing_by_shard(std::size_t count) const;
  /// Writes in the folder of each such shard which of its trials are already done.
  void prepare_shards(std::size_t count) const;
  /// Lists the complete shards in the manifest. The folder must hold at least one record.
  void note_whole_shards(std::size_t count);

 private:
  void require_ours(const ResultsFolder& folder, const Record& record);
  void count_in(const Record& record);
  void merge(ResultsFolder shard);
  /// The folder's manifest after adding records that were made under the manifest `source`.
  Json manifest_with(const Json& source) const;

  const Suite& suite_;
  const Plan& plan_;
  const CampaignOptions& options_;
  /// The manifest that this process would write in an empty folder.
  Json own_manifest_;
  ResultsFolder folder_;
  Checklist checklist_;
  /// Made only if a shard's folder turns out to hold the trials of other shards.
  std::optional<Checklist> whole_suite_;
  std::size_t records_ = 0;
  bool has_broken_promise_ = false;
  bool has_suite_changed_ = false;
};

}  // namespace edgecase
