#pragma once

#include <cstddef>
#include <filesystem>
#include <map>

#include "edgecase/lab/campaign/checklist.hpp"
#include "edgecase/lab/campaign/plan.hpp"
#include "edgecase/lab/campaign/results_folder.hpp"
#include "edgecase/lab/trial/isolated_trial.hpp"

namespace edgecase {

struct CampaignOptions {
  std::filesystem::path folder;
  bool restart = false;
  Overrides overrides = {};
  /// Without one, the whole suite. A shard may go on on another kind of machine, as a scheduler will have it.
  std::optional<Shard> shard = {};
  std::size_t jobs = 1;
  Limits limits = {};
};

/// A plan, and the folder that holds its results so far. It keeps no record in memory.
class Campaign {
 public:
  /// Locks the folder, takes stock of it, and merges into it what shards on Slurm have left. Throws
  /// InputError for results of another build, suite or input, and leaves those as they are. The arguments
  /// outlive this.
  Campaign(const Suite& suite, const Plan& plan, const CampaignOptions& options);

  std::size_t records() const { return records_; }
  bool has_broken_promise() const { return has_broken_promise_; }
  /// Whether the folder held results from another text of the suite, all of which this one makes too.
  bool has_suite_changed() const { return has_suite_changed_; }

  /// Writes the manifest for a run on this machine. Throws InputError if the results are from another kind.
  void begin();
  /// After begin(): runs the missing trials, appending each record as it comes.
  void run();

  /// How many trials are missing from each of `count` shards that lacks any.
  std::map<std::size_t, std::size_t> missing_by_shard(std::size_t count) const;
  /// Tells each of those shards, in its folder, which of its trials are done.
  void prepare_shards(std::size_t count) const;
  /// Lists in the manifest the shards that are whole. There must be a record.
  void note_whole_shards(std::size_t count);

 private:
  void require_ours(const ResultsFolder& folder, const Record& record);
  void count_in(const Record& record);
  void merge(ResultsFolder shard);
  /// The folder's manifest once records that were made under `source` join it.
  Json manifest_with(const Json& source) const;

  const Suite& suite_;
  const Plan& plan_;
  const CampaignOptions& options_;
  /// As this process would start it.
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
