#include "edgecase/report/statistics/league.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "edgecase/report/statistics/league_speed.hpp"
#include "edgecase/report/wording.hpp"

namespace edgecase::reporting {
namespace {

/// By the id of the trial that was shrunk.
using ExampleIndex = std::map<std::string_view, const Example*>;

double graded_error(const SlimRecord& trial) { return trial.graded ? trial.graded->error : 0; }

/// The one that counts of a row's trials on one input: the worst of those that were judged, if any was.
const SlimRecord& deciding_trial(const Trials& trials) {
  return **std::ranges::max_element(trials, {}, [](const SlimRecord* trial) {
    return std::tuple(trial->outcome, graded_error(*trial), trial->verdict == Verdict::over_limit);
  });
}

/// Fills in a cell of failures. A trial that was shrunk goes first, and then one for which that was tried.
void choose_example(LeagueCell& cell, const Trials& trials, const ExampleIndex& examples) {
  const auto example_of = [&](const SlimRecord* trial) {
    const auto found = examples.find(trial->id);
    return found == examples.end() ? nullptr : found->second;
  };
  const SlimRecord* chosen = std::ranges::min(trials, {}, [&](const SlimRecord* trial) {
    const Example* example = example_of(trial);
    return std::tuple(example == nullptr, example != nullptr && !example->shrunk,
                      std::max(trial->n, largest_preferred_example), -graded_error(*trial), trial->n);
  });
  cell.trial = chosen->whole();
  cell.input = label_of(*chosen);
  if (const Example* example = example_of(chosen)) cell.example = *example;
}

bool is_exact_only_on_own_terms(const SlimRecord* trial) {
  return trial->survives_rounding == false || (trial->rounding && trial->rounding->valid_on_input == false);
}

/// An outside program is judged on the input as given and the doubles that it writes. An output of ours that
/// is valid only on other terms must not outrank it, and so counts as a rounding error.
void add_own_terms(LeagueRow& row, const Trials& trials) {
  LeagueCell& cell = row[Outcome::rounding];
  row.exact_on_own_terms = trials.size();
  cell.inputs += trials.size();
  if (cell.trial || trials.empty()) return;
  choose_example(cell, trials, {});
  cell.example = Example{.trial = cell.trial->id,
                         .reason =
                             "its check finds the output valid, but only on the input as the kernel rounded "
                             "it, or by the definitions of its new points"};
}

void count_outcomes(LeagueRow& row, const RowTrials& by_input, const ExampleIndex& examples) {
  std::map<Outcome, Trials> by_outcome;
  Trials on_own_terms;
  std::set<double> tolerances;
  std::set<std::string> ignored;
  for (const auto& [input, trials] : by_input) {
    const SlimRecord& trial = deciding_trial(trials);
    if (trial.graded) tolerances.insert(trial.graded->tolerance);
    ignored.insert(trial.ignored.begin(), trial.ignored.end());
    const std::optional<Outcome> outcome = trial.outcome;
    if (!outcome) {
      ++(trial.verdict == Verdict::unsupported ? row.unsupported : row.over_limit);
      continue;
    }
    const auto lapse = std::ranges::find_if(trials, is_exact_only_on_own_terms);
    if (outcome == Outcome::exact && lapse != trials.end()) {
      on_own_terms.push_back(*lapse);
      continue;
    }
    ++row[*outcome].inputs;
    if (outcome == Outcome::exact) continue;
    by_outcome[*outcome].push_back(&trial);
    row.worst_error = std::max(row.worst_error, graded_error(trial));
  }
  row.tolerances.assign(tolerances.begin(), tolerances.end());
  row.ignored.assign(ignored.begin(), ignored.end());
  for (const auto& [outcome, trials] : by_outcome) choose_example(row[outcome], trials, examples);
  add_own_terms(row, on_own_terms);
}

/// What the manifests say of a contestant. Where they differ, as in its version, each value is given.
std::string fact_about(const std::string& name, std::string ContestantFacts::*field,
                       const std::vector<ContestantFacts>& all) {
  std::set<std::string> values;
  for (const ContestantFacts& facts : all) {
    if (facts.name == name) values.insert(facts.*field);
  }
  values.erase("");
  return joined({values.begin(), values.end()}, " / ");
}

/// Ours depends on the kernel, so it is the records that state it.
std::string our_promise(const RowTrials& by_input) {
  Promise promise = Promise::none;
  for (const auto& [input, trials] : by_input) promise = std::max(promise, trials[0]->promise);
  constexpr std::array<const char*, promise_names.size()> sentences = {
      "None: it may fail on any input.", "Exact signs, and so a valid output, on every input.",
      "A valid output for the input as it has rounded it."};
  return sentences.at(static_cast<std::size_t>(promise));
}

/// The settings that set a trial's table apart.
std::map<std::string, std::string> table_settings(const SlimRecord& trial, const TraitsByWorkload& traits) {
  std::map<std::string, std::string> settings = trial.settings;
  const auto own = traits.find(trial.workload);
  if (trial.group.empty() || own == traits.end()) return settings;
  for (const std::string_view name : own->second.input_settings) settings.erase(std::string(name));
  return settings;
}

/// The names of the settings that the outsiders' trials do not all have with the same value.
std::vector<std::string> varied_settings(Trials trials) {
  std::erase_if(trials, [](const SlimRecord* trial) { return is_ours(*trial); });
  std::map<std::pair<std::string_view, std::string_view>, std::size_t> uses;
  for (const SlimRecord* trial : trials) {
    for (const auto& [name, value] : trial->settings) ++uses[{name, value}];
  }
  std::set<std::string_view> names;
  for (const auto& [setting, count] : uses) {
    if (count < trials.size()) names.insert(setting.first);
  }
  return {names.begin(), names.end()};
}

/// `trials` are those of one table. Ours count only on the inputs that an outsider was
/// given too.
void fill_table(LeagueTable& table, Trials trials, std::vector<ContestantFacts> facts,
                const ExampleIndex& examples, bool is_timed) {
  sort_by(trials, [](const SlimRecord* r) { return std::tie(r->input, r->n, r->seed, r->settings, r->id); });
  std::map<std::pair<const std::string*, const std::map<std::string, std::string>*>, std::size_t> positions;
  std::vector<std::string> labels;
  for (const SlimRecord* trial : trials) {
    if (is_ours(*trial)) continue;
    if (positions.try_emplace({&trial->content, &trial->settings}, labels.size()).second)
      labels.push_back(title_of(label_of(*trial), trial->settings, ""));
  }
  table.inputs = labels.size();
  table.varied_settings = varied_settings(trials);
  std::map<std::pair<std::string, std::string>, RowTrials> by_row;
  for (const SlimRecord* trial : trials) {
    const auto input = positions.find({&trial->content, &trial->settings});
    if (input == positions.end()) continue;
    by_row[{trial->contestant, trial->kernel == no_kernel ? "" : trial->kernel}][input->second].push_back(
        trial);
  }
  for (ContestantFacts& one : facts) {
    if (one.promise_in.contains(table.workload)) one.promise = one.promise_in.at(table.workload);
  }
  std::vector<RowTrials> row_trials;
  for (auto& [name, by_input] : by_row) {
    LeagueRow& row = table.rows.emplace_back();
    std::tie(row.contestant, row.kernel) = name;
    row.version = fact_about(row.contestant, &ContestantFacts::version, facts);
    row.language = fact_about(row.contestant, &ContestantFacts::language, facts);
    row.promise = row.contestant == our_contestant
                      ? our_promise(by_input)
                      : fact_about(row.contestant, &ContestantFacts::promise, facts);
    count_outcomes(row, by_input, examples);
    row_trials.push_back(std::move(by_input));
  }
  if (is_timed) compare_times(table, row_trials, labels);
  sort_by(table.rows, [](const LeagueRow& row) {
    return std::tuple(row.judged() == 0, row.failures().value(),
                      Rate{row[Outcome::rounding].inputs, row.judged()}.value());
  });
}

}  // namespace

std::size_t LeagueRow::judged() const {
  std::size_t inputs = 0;
  for (const LeagueCell& cell : cells) inputs += cell.inputs;
  return inputs;
}

Rate LeagueRow::failures() const {
  return {judged() - (*this)[Outcome::exact].inputs - (*this)[Outcome::rounding].inputs, judged()};
}

League league_of(const SlimResults& results, const TraitsByWorkload& traits, bool compare_times) {
  const std::deque<SlimRecord>& records = results.records;
  League league{{}, {}, compare_times};
  std::vector<ContestantFacts> facts;
  for (const Json& manifest : results.manifests)
    std::ranges::move(contestants_in(manifest), std::back_inserter(facts));
  std::set<std::string> missing;
  for (const ContestantFacts& one : facts) {
    if (!one.installed) missing.insert(one.name);
  }
  for (const SlimRecord& record : records) missing.erase(record.contestant);
  league.missing.assign(missing.begin(), missing.end());
  if (std::ranges::all_of(records, is_ours)) return league;

  ExampleIndex index;
  for (const Example& example : results.examples) {
    const Example*& kept = index[example.trial];
    if (kept == nullptr || !kept->shrunk) kept = &example;
  }
  std::map<std::tuple<std::string, std::string, std::map<std::string, std::string>, std::string>, Trials>
      by_table;
  for (const SlimRecord& record : records) {
    by_table[{subject_of(record, traits), record.group, table_settings(record, traits), record.transform}]
        .push_back(&record);
  }
  for (const auto& [key, trials] : by_table) {
    if (std::ranges::all_of(trials, [](const SlimRecord* trial) { return is_ours(*trial); })) continue;
    const auto& [subject, group, settings, transform] = key;
    league.tables.push_back(
        {trials[0]->workload, subject, group, transform, title_of("", settings, "").erase(0, 1)});
    fill_table(league.tables.back(), trials, facts, index, compare_times);
  }
  return league;
}

}  // namespace edgecase::reporting
