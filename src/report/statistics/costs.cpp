#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

#include "edgecase/report/statistics/study.hpp"

namespace edgecase::reporting {
namespace {

struct Measure {
  std::string name;
  /// A count of bytes is the same in every run, so it needs no interval to differ.
  bool noisy = true;
  /// Zero when the record has no usable figure.
  std::function<double(const Record&)> read;
};

/// The median of repeated runs is sound at any length.
double if_long_enough(const Record& record, double seconds) {
  return record.timing || is_long_enough(seconds, record.n) ? seconds : 0;
}

Measure time_measure() {
  return {"time", true,
          [](const Record& record) { return if_long_enough(record, record.seconds.value_or(0)); }};
}

Measure event_measure(const char* name, std::optional<std::uint64_t> Timing::*count) {
  return {name, true, [count](const Record& record) {
            return record.timing ? static_cast<double>((*record.timing.*count).value_or(0)) : 0;
          }};
}

Measure memory_measure() {
  return {"memory", false,
          [](const Record& record) { return static_cast<double>(record.connectivity_bytes.value_or(0)); }};
}

/// One for each "..._seconds" in a trial's result.
std::vector<Measure> phase_measures(const Study& study) {
  constexpr std::string_view suffix = "_seconds";
  std::vector<Measure> measures;
  for (const Record* trial : study.trials) {
    for (const auto& item : trial->result.items()) {
      const std::string& key = item.key();
      if (!key.ends_with(suffix)) continue;
      std::string name = key.substr(0, key.size() - suffix.size());
      std::ranges::replace(name, '_', ' ');
      if (std::ranges::count(measures, name, &Measure::name) > 0) continue;
      measures.push_back({name, true, [key](const Record& record) {
                            const auto found = record.result.find(key);
                            const bool timed = found != record.result.end() && found->is_number();
                            return timed ? if_long_enough(record, found->get<double>()) : 0;
                          }});
    }
  }
  return measures;
}

struct Side {
  std::string backend;
  std::string kernel;
};
using Sides = std::vector<Side>;
/// For each side, one logarithm for each compared input.
using Sample = std::vector<std::vector<double>>;

/// Whether most backends gave a figure. If each trial decided for itself, an input that is too short to time
/// would be counted only when noise had made it longer.
bool is_measurable(const Input& input, const std::string& kernel, const Measure& measure) {
  int majority = 0;
  for (const Record* trial : input.trials) {
    if (trial->verdict == Verdict::valid && trial->kernel == kernel)
      majority += measure.read(*trial) > 0 ? 1 : -1;
  }
  return majority > 0;
}

double figure_of(const Input& input, const Side& side, const Measure& measure) {
  const Trials trials = input.under(side.kernel, side.backend);
  if (trials.empty() || !is_measurable(input, side.kernel, measure)) return 0;
  const Record& trial = gravest(trials);
  return trial.verdict == Verdict::valid ? measure.read(trial) : 0;
}

/// A round is a list of sides to compare, such as two kernels on one backend; all rounds are equally long. It
/// counts on an input only if all its sides are valid and measured there. An input's rounds are averaged.
Sample paired(const Study& study, const std::vector<Sides>& rounds, const Measure& measure) {
  Sample sample(rounds[0].size());
  for (const Input& input : study.inputs) {
    std::vector<double> sums(sample.size());
    double complete = 0;
    for (const Sides& round : rounds) {
      std::vector<double> figures;
      for (const Side& side : round) figures.push_back(figure_of(input, side, measure));
      if (std::ranges::count(figures, 0.0) > 0) continue;
      for (std::size_t s = 0; s < sums.size(); ++s) sums[s] += std::log(figures[s]);
      ++complete;
    }
    if (complete == 0) continue;
    for (std::size_t s = 0; s < sums.size(); ++s) sample[s].push_back(sums[s] / complete);
  }
  return sample;
}

bool ever_valid(const Cell& cell) { return cell.outcomes.tally[Verdict::valid] > 0; }

/// The kernel called `name`, else the first inlined one with `promise`, else the first.
std::size_t choose_kernel(const StudySummary& summary, std::string_view name, Promise promise) {
  const auto chosen = std::ranges::min_element(summary.kernels, {}, [&](const KernelSummary& kernel) {
    return std::tuple(kernel.outcomes.tally[Verdict::valid] == 0, kernel.name != name,
                      kernel.promise != promise, !kernel.inlined);
  });
  return static_cast<std::size_t>(chosen - summary.kernels.begin());
}

Ranking rank_backends(const Study& study, const StudySummary& summary, std::size_t k, const Measure& measure,
                      const Faults& left_out = {}) {
  Sides sides;
  for (std::size_t b = 0; b < summary.backends.size(); ++b) {
    if (ever_valid(summary.cells[b][k]) && !left_out.backends.contains(summary.backends[b]))
      sides.push_back({summary.backends[b], summary.kernels[k].name});
  }
  Ranking ranking{measure.name, summary.kernels[k].name, {}};
  const Sample sample = paired(study, {sides}, measure);
  if (sides.size() < 2 || sample[0].empty()) return ranking;
  const auto& best = *std::ranges::min_element(sample, {}, geometric_mean);
  for (std::size_t s = 0; s < sides.size(); ++s) {
    const Ratio ratio = paired_ratio(sample[s], best);
    const bool differs = measure.noisy ? ratio.differs() : ratio.is_large();
    ranking.standings.push_back({sides[s].backend, geometric_mean(sample[s]), ratio, !differs});
  }
  sort_by(ranking.standings, &Standing::typical);
  return ranking;
}

/// Returns the number of inputs that the cells' figures share.
std::size_t fill_cells(const Study& study, StudySummary& summary, const Measure& measure,
                       std::optional<double> Cell::*field) {
  Sides sides;
  std::vector<Cell*> cells;
  for (std::size_t b = 0; b < summary.backends.size(); ++b) {
    for (std::size_t k = 0; k < summary.kernels.size(); ++k) {
      if (!ever_valid(summary.cells[b][k])) continue;
      sides.push_back({summary.backends[b], summary.kernels[k].name});
      cells.push_back(&summary.cells[b][k]);
    }
  }
  const Sample sample = paired(study, {sides}, measure);
  if (sides.empty() || sample[0].empty()) return 0;
  for (std::size_t s = 0; s < sides.size(); ++s) cells[s]->*field = geometric_mean(sample[s]);
  return sample[0].size();
}

/// The times of two kernels, on each backend that ran both.
Sample paired_kernels(const Study& study, const StudySummary& summary, const std::string& one,
                      const std::string& other) {
  std::vector<Sides> rounds;
  rounds.reserve(summary.backends.size());
  for (const std::string& backend : summary.backends) rounds.push_back({{backend, one}, {backend, other}});
  return paired(study, rounds, time_measure());
}

void price_kernels(const Study& study, StudySummary& summary) {
  summary.baseline_kernel =
      summary.kernels[choose_kernel(summary, usual_baseline_kernel, Promise::none)].name;
  for (KernelSummary& kernel : summary.kernels) {
    if (kernel.name == summary.baseline_kernel) continue;
    const Sample sample = paired_kernels(study, summary, kernel.name, summary.baseline_kernel);
    kernel.cost = paired_ratio(sample[0], sample[1]);
  }
}

/// Kernels often run on different inputs, so each pair is compared on those that it shares. The reference is
/// the kernel that is least behind in its worst comparison.
Ranking rank_exact_kernels(const Study& study, const StudySummary& summary, const Faults& left_out) {
  std::vector<std::string> names;
  for (const KernelSummary& kernel : summary.kernels) {
    if (kernel.promise == Promise::exact && !left_out.kernels.contains(kernel.name))
      names.push_back(kernel.name);
  }
  std::map<std::string, std::vector<Standing>> rivals;
  for (const std::string& one : names) {
    for (const std::string& other : names) {
      if (one == other) continue;
      const Sample sample = paired_kernels(study, summary, other, one);
      const Ratio ratio = paired_ratio(sample[0], sample[1]);
      if (ratio.has_interval())
        rivals[one].push_back({other, geometric_mean(sample[0]), ratio, !ratio.differs()});
    }
  }
  Ranking ranking{"time", "", {}};
  if (rivals.empty()) return ranking;
  const auto ratio_of = [](const Standing& standing) { return standing.ratio.value; };
  for (auto& [name, standings] : rivals) sort_by(standings, ratio_of);
  const auto& [best, others] =
      *std::ranges::max_element(rivals, {}, [&](const auto& entry) { return ratio_of(entry.second[0]); });
  ranking.standings = {
      {best, others[0].typical / ratio_of(others[0]), {1, 1, 1, others[0].ratio.inputs}, true}};
  ranking.standings.insert(ranking.standings.end(), others.begin(), others.end());
  return ranking;
}

}  // namespace

void summarise_costs(const Study& study, bool compare_times, const Faults& faults, StudySummary& summary) {
  const std::size_t k = choose_kernel(summary, usual_exact_kernel, Promise::exact);
  summary.memory = rank_backends(study, summary, k, memory_measure());
  summary.memory_inputs = fill_cells(study, summary, memory_measure(), &Cell::bytes);
  if (!compare_times) return;
  summary.speed = rank_backends(study, summary, k, time_measure());
  summary.timed_inputs = fill_cells(study, summary, time_measure(), &Cell::seconds);
  price_kernels(study, summary);
  summary.sound_backends =
      faults.backends.empty() ? summary.speed : rank_backends(study, summary, k, time_measure(), faults);
  summary.sound_kernels = rank_exact_kernels(study, summary, faults);
  summary.events = {rank_backends(study, summary, k, event_measure("instructions", &Timing::instructions)),
                    rank_backends(study, summary, k, event_measure("cache misses", &Timing::cache_misses))};
  for (const Measure& phase : phase_measures(study))
    summary.phases.push_back(rank_backends(study, summary, k, phase));
}

}  // namespace edgecase::reporting
