#include <algorithm>
#include <map>
#include <set>

#include "edgecase/report/statistics/study.hpp"

namespace edgecase::reporting {
namespace {

/// A kernel and a construction: one cell of the table.
using Pairing = std::pair<std::string, std::string>;
using Pairings = std::set<Pairing>;

/// The trials that gave an answer on one input, with settings that differ in `construct` alone.
struct PairedInput {
  const Input* input = nullptr;
  Pairings pairings;
  Trials trials;
};

/// By the other settings and the input's content.
using PairedInputs = std::map<std::pair<std::map<std::string, std::string>, std::string>, PairedInput>;

void add_paired_inputs(const Study& study, PairedInputs& inputs) {
  auto other_settings = study.trials[0]->settings;
  other_settings.erase("construct");
  for (const Input& input : study.inputs) {
    for (const Record* trial : input.trials) {
      if (!trial->construct || !is_judged(trial->verdict)) continue;
      PairedInput& paired = inputs[{other_settings, input.content}];
      paired.input = &input;
      paired.pairings.emplace(trial->kernel, *trial->construct);
      paired.trials.push_back(trial);
    }
  }
}

/// Inputs may have run under different sets of pairings, and a table needs one set that all its inputs share.
/// This picks the set that puts most trials into the table. The defaults alone compare nothing, so unless a
/// study `sets_construct` it is empty if no kernel ran under two constructions.
Pairings best_pairings(const PairedInputs& inputs, bool sets_construct) {
  std::map<Pairings, std::size_t> counts;
  for (const auto& [key, paired] : inputs) ++counts[paired.pairings];
  Pairings best;
  std::size_t most_trials = 0;
  for (const auto& candidate : counts) {
    const Pairings& pairings = candidate.first;
    if (!sets_construct && std::ranges::adjacent_find(pairings, {}, &Pairing::first) == pairings.end())
      continue;
    std::size_t trials = 0;
    for (const auto& [others, count] : counts)
      trials += std::ranges::includes(others, pairings) ? count * pairings.size() : 0;
    if (trials > most_trials) best = pairings;
    most_trials = std::max(most_trials, trials);
  }
  return best;
}

void fill_table(ConstructionTable& table, const PairedInputs& inputs, const Pairings& pairings) {
  std::vector<std::string>& columns = table.constructions;
  for (const auto& [kernel, construction] : pairings) {
    if (table.rows.empty() || table.rows.back().kernel != kernel) table.rows.push_back({kernel});
    if (std::ranges::count(columns, construction) == 0) columns.push_back(construction);
  }
  sort_by(columns, [](const std::string& name) { return std::pair(name != "implicit", name != "nearest"); });
  for (const auto& [key, paired] : inputs) {
    if (!std::ranges::includes(paired.pairings, pairings)) continue;
    ++table.inputs;
    for (ConstructionTable::Row& row : table.rows) {
      row.cells.resize(columns.size());
      for (std::size_t c = 0; c < columns.size(); ++c) {
        Trials trials;
        for (const Record* trial : paired.trials) {
          if (trial->kernel != row.kernel || trial->construct != columns[c]) continue;
          trials.push_back(trial);
          row.promise = std::max(row.promise, trial->promise);
        }
        if (pairings.contains({row.kernel, columns[c]})) add_outcome(row.cells[c], *paired.input, trials);
      }
    }
  }
  sort_by(table.rows, &ConstructionTable::Row::promise);
}

}  // namespace

std::vector<ConstructionTable> construction_tables_of(const std::vector<Study>& studies) {
  std::vector<ConstructionTable> tables;
  // The studies of one subject are adjacent.
  for (auto study = studies.begin(); study != studies.end();) {
    ConstructionTable table{study->subject, study->trials[0]->workload};
    PairedInputs inputs;
    bool sets_construct = false;
    for (; study != studies.end() && study->subject == table.subject; ++study) {
      add_paired_inputs(*study, inputs);
      sets_construct = sets_construct || study->trials[0]->settings.contains("construct");
    }
    fill_table(table, inputs, best_pairings(inputs, sets_construct));
    if (!table.rows.empty()) tables.push_back(std::move(table));
  }
  return tables;
}

}  // namespace edgecase::reporting
