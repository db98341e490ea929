#include "edgecase/report/baseline/comparison.hpp"

#include <map>
#include <set>
#include <tuple>

#include "edgecase/records/results.hpp"
#include "edgecase/report/baseline/speed.hpp"
#include "edgecase/report/statistics/study.hpp"

namespace edgecase::reporting {
namespace {

struct TitledRecord {
  const Record* record;
  std::string title;

  Scope scope() const {
    return {title, record->backend, record->kernel, record->input, record->n, record->seed, record->id};
  }
};

std::map<std::string_view, TitledRecord> by_id(const Results& results, const TraitsByWorkload& traits) {
  std::map<std::string_view, TitledRecord> trials;
  for (const Record& record : results.records)
    trials.emplace(record.id, TitledRecord{&record, record.workload});
  for (const Study& study : group_into_studies(results.records, traits)) {
    for (const Record* record : study.trials) trials.at(record->id).title = study.title;
  }
  return trials;
}

std::vector<std::string> machines_of(const Results& results) {
  std::set<std::string> machines;
  for (const Run& run : analyse({}, results.manifests).runs) machines.insert(run.machine);
  return {machines.begin(), machines.end()};
}

std::string verdict_of(const Record& record) {
  return std::string(name_of(record.verdict)) + (record.stopped_by_rounding ? " (by rounding)" : "");
}

/// `before` is null for a trial that the baseline lacks.
Change verdict_change(const Record* before, const TitledRecord& titled) {
  const Record& now = *titled.record;
  const bool was_valid = before != nullptr && before->verdict == Verdict::valid;
  const bool was_broken = before != nullptr && before->breaks_promise();
  const bool has_witness = !now.violations.empty();
  return {.kind = before != nullptr ? Change::Kind::verdict : Change::Kind::appeared,
          .is_regression = was_valid || (now.breaks_promise() && !was_broken),
          .scope = titled.scope(),
          .before = before != nullptr ? verdict_of(*before) : "",
          .now = verdict_of(now),
          .detail = has_witness ? now.violations[0].invariant + ": " + now.violations[0].witness : now.reason,
          .replay = now.replay};
}

/// Adds what differs. Returns whether the trial did the same work, and so can be timed.
bool compare_trial(const Record& before, const TitledRecord& titled, std::vector<Change>& changes) {
  const Record& now = *titled.record;
  const bool is_same_input = before.input_digest == now.input_digest && before.n == now.n;
  if (!is_same_input)
    changes.push_back({Change::Kind::input, false, titled.scope(), before.input_digest, now.input_digest});
  if (verdict_of(before) != verdict_of(now)) {
    changes.push_back(verdict_change(&before, titled));
    return false;
  }
  if (!is_same_input || now.verdict != Verdict::valid) return false;
  if (before.digest != now.digest)
    changes.push_back({Change::Kind::digest, false, titled.scope(), before.digest, now.digest});
  return true;
}

}  // namespace

Comparison compare(const Results& baseline, const Results& now, const TraitsByWorkload& traits) {
  Comparison comparison;
  comparison.machines_before = machines_of(baseline);
  comparison.machines_now = machines_of(now);
  std::vector<Change>& changes = comparison.changes;
  std::vector<TrialPair> pairs;
  auto unmatched = by_id(baseline, traits);
  for (const auto& [id, trial] : by_id(now, traits)) {
    const auto before = unmatched.extract(id);
    if (before.empty()) {
      changes.push_back(verdict_change(nullptr, trial));
      continue;
    }
    ++comparison.shared_trials;
    const Record* earlier = before.mapped().record;
    if (compare_trial(*earlier, trial, changes)) pairs.push_back({trial.scope(), earlier, trial.record});
  }
  for (const auto& [id, trial] : unmatched)
    changes.push_back({Change::Kind::vanished, false, trial.scope(), verdict_of(*trial.record), ""});
  if (comparison.is_one_machine()) compare_speed(pairs, comparison);
  sort_by(changes, [](const Change& change) {
    return std::tuple<bool, Change::Kind, const Scope&>(!change.is_regression, change.kind, change.scope);
  });
  return comparison;
}

}  // namespace edgecase::reporting
