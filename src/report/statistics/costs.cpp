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
  std::function<double(const SlimRecord&)> read;
};

/// The median of repeated runs is sound at any length.
double if_long_enough(const SlimRecord& record, double seconds) {
  return record.timing || is_long_enough(seconds, record.n) ? seconds : 0;
}

/// Without the time in which other programs had the core, which is most of the noise on a busy machine.
double clock_seconds(const SlimRecord& record) {
  return if_long_enough(record,
                        std::max(0.0, record.seconds.value_or(0) - record.waited_seconds.value_or(0)));
}

Measure time_measure() { return {"time", true, clock_seconds}; }

Measure processor_measure() {
  return {"processor time", true,
          [](const SlimRecord& record) { return clock_seconds(record) > 0 ? record.cpu_seconds : 0; }};
}

Measure event_measure(const char* name, std::optional<std::uint64_t> Timing::*count) {
  return {name, true, [count](const SlimRecord& record) {
            return record.timing ? static_cast<double>((*record.timing.*count).value_or(0)) : 0;
          }};
}

Measure memory_measure() {
  return {"memory", false,
          [](const SlimRecord& record) { return static_cast<double>(record.connectivity_bytes); }};
}

/// One for each "..._seconds" in a trial's result.
std::vector<Measure> phase_measures(const Study& study) {
  std::vector<const std::string*> keys;
  for (const SlimRecord* trial : study.trials) {
    for (const SlimRecord::Phase& phase : trial->phases) {
      if (std::ranges::count(keys, phase.name) == 0) keys.push_back(phase.name);
    }
  }
  std::vector<Measure> measures;
  for (const std::string* key : keys) {
    std::string name = key->substr(0, key->rfind('_'));
    std::ranges::replace(name, '_', ' ');
    measures.push_back({name, true, [key](const SlimRecord& record) {
                          const auto found = std::ranges::find(record.phases, key, &SlimRecord::Phase::name);
                          return found == record.phases.end() ? 0 : if_long_enough(record, found->seconds);
                        }});
  }
  return measures;
}

struct Side {
  std::string backend;
  std::string kernel;
  bool inlined = true;
};
using Sides = std::vector<Side>;
/// For each side, one logarithm for each compared input.
using Sample = std::vector<std::vector<double>>;

/// The side's trial on the input, if it is valid, has a figure, and most backends have one too. If each trial
/// decided for itself, an input that is too short to time would count only when noise had made it longer.
const SlimRecord* measured_trial(const Input& input, const Side& side, const Measure& measure) {
  const SlimRecord* own = nullptr;
  int majority = 0;
  for (const SlimRecord* trial : input.trials) {
    if (trial->kernel_inlined != side.inlined || trial->kernel != side.kernel) continue;
    const bool is_own = trial->backend == side.backend;
    if (is_own && is_failure(trial->verdict)) return nullptr;
    if (trial->verdict != Verdict::valid) continue;
    majority += measure.read(*trial) > 0 ? 1 : -1;
    if (is_own && own == nullptr) own = trial;
  }
  return own != nullptr && majority > 0 && measure.read(*own) > 0 ? own : nullptr;
}

/// The trials of all sides on one input, or none if one is missing. A first run and the median of warm runs
/// are different measures, so either all or none must have been repeated.
Trials measured_round(const Input& input, const Sides& round, const Measure& measure) {
  Trials trials;
  for (const Side& side : round) {
    const SlimRecord* trial = measured_trial(input, side, measure);
    if (trial == nullptr) return {};
    trials.push_back(trial);
    if (measure.noisy && (trial->timing == nullptr) != (trials[0]->timing == nullptr)) return {};
  }
  return trials;
}

/// A round is a list of sides to compare, such as two kernels on one backend; all rounds are equally long. An
/// input's rounds are averaged. If enough inputs were repeated for their time, only those count.
Sample paired(const Study& study, const std::vector<Sides>& rounds, const Measure& measure) {
  Sample all(rounds[0].size()), repeated(all.size());
  for (const Input& input : study.inputs) {
    std::vector<double> sums(all.size());
    double complete = 0;
    bool is_repeated = measure.noisy;
    for (const Sides& round : rounds) {
      const Trials trials = measured_round(input, round, measure);
      if (trials.empty()) continue;
      for (std::size_t s = 0; s < sums.size(); ++s) sums[s] += std::log(measure.read(*trials[s]));
      is_repeated = is_repeated && trials[0]->timing != nullptr;
      ++complete;
    }
    if (complete == 0) continue;
    for (std::size_t s = 0; s < sums.size(); ++s) {
      all[s].push_back(sums[s] / complete);
      if (is_repeated) repeated[s].push_back(sums[s] / complete);
    }
  }
  return !repeated.empty() && repeated[0].size() >= fewest_inputs ? repeated : all;
}

bool ever_valid(const Cell& cell) { return cell.outcomes.tally[Verdict::valid] > 0; }

using Kernels = std::vector<const KernelSummary*>;

/// The kernel called `name`, else the first inlined one with `promise`, else the first.
const KernelSummary& choose_kernel(const Kernels& kernels, std::string_view name, Promise promise) {
  return *std::ranges::min(kernels, {}, [&](const KernelSummary* kernel) {
    return std::tuple(kernel->outcomes.tally[Verdict::valid] == 0, kernel->name != name,
                      kernel->promise != promise, !kernel->inlined);
  });
}

/// The kernels that have a valid trial under this dispatch.
Kernels kernels_under(const Study& study, const StudySummary& summary, bool inlined) {
  Kernels kernels;
  for (const KernelSummary& kernel : summary.kernels) {
    const auto is_its_own = [&](const SlimRecord* trial) {
      return trial->kernel_inlined == inlined && trial->verdict == Verdict::valid &&
             trial->kernel == kernel.name;
    };
    if (std::ranges::any_of(study.trials, is_its_own)) kernels.push_back(&kernel);
  }
  return kernels;
}

/// Ranks the backends under one kernel, on the trials in which they do more than store the result.
class BackendRanker {
 public:
  BackendRanker(const Study& study, const StudySummary& summary) : study_(study), summary_(summary) {
    Kernels kernels;
    for (const KernelSummary& kernel : summary.kernels) kernels.push_back(&kernel);
    kernel_ = &choose_kernel(kernels, usual_exact_kernel, Promise::exact);
  }

  Ranking rank(const Measure& measure, const std::set<std::string>& left_out = {}) const {
    const auto k = static_cast<std::size_t>(kernel_ - summary_.kernels.data());
    Sides sides;
    for (std::size_t b = 0; b < summary_.backends.size(); ++b) {
      if (ever_valid(summary_.cells[b][k]) && !left_out.contains(summary_.backends[b]))
        sides.push_back({summary_.backends[b], kernel_->name, kernel_->inlined});
    }
    Ranking ranking{measure.name, kernel_->name, {}, kernel_->inlined};
    if (sides.size() < 2) return ranking;
    const auto read = [&](const SlimRecord& trial) {
      return trial.backend_only_stores ? 0 : measure.read(trial);
    };
    const Sample sample = paired(study_, {sides}, {measure.name, measure.noisy, read});
    if (sample[0].empty()) return ranking;
    const auto& best = *std::ranges::min_element(sample, {}, geometric_mean);
    for (std::size_t s = 0; s < sides.size(); ++s) {
      const Ratio ratio = paired_ratio(sample[s], best);
      const Finding by_size = ratio.is_large() ? Finding::differs : Finding::equal;
      Standing standing{sides[s].backend, geometric_mean(sample[s]), ratio,
                        measure.noisy ? ratio.finding() : by_size};
      for (std::size_t other = 0; other < sides.size(); ++other) {
        if (other != s) standing.against[sides[other].backend] = paired_ratio(sample[s], sample[other]);
      }
      ranking.standings.push_back(std::move(standing));
    }
    sort_by(ranking.standings, &Standing::typical);
    return ranking;
  }

 private:
  const Study& study_;
  const StudySummary& summary_;
  const KernelSummary* kernel_;
};

/// Returns the number of inputs that the cells' figures share.
std::size_t fill_cells(const Study& study, StudySummary& summary, const Measure& measure,
                       std::optional<double> Cell::*field) {
  Sides sides;
  std::vector<Cell*> cells;
  for (std::size_t b = 0; b < summary.backends.size(); ++b) {
    for (std::size_t k = 0; k < summary.kernels.size(); ++k) {
      if (!ever_valid(summary.cells[b][k])) continue;
      sides.push_back({summary.backends[b], summary.kernels[k].name, summary.kernels[k].inlined});
      cells.push_back(&summary.cells[b][k]);
    }
  }
  const Sample sample = paired(study, {sides}, measure);
  if (sides.empty() || sample[0].empty()) return 0;
  for (std::size_t s = 0; s < sides.size(); ++s) cells[s]->*field = geometric_mean(sample[s]);
  return sample[0].size();
}

/// The times of two kernels under one dispatch, on each of the backends that ran both.
Sample paired_kernels(const Study& study, std::span<const std::string> backends, const std::string& one,
                      const std::string& other, bool inlined) {
  std::vector<Sides> rounds;
  rounds.reserve(backends.size());
  for (const std::string& backend : backends)
    rounds.push_back({{backend, one, inlined}, {backend, other, inlined}});
  return paired(study, rounds, time_measure());
}

KernelCosts price_kernels(const Study& study, const StudySummary& summary, const Kernels& kernels,
                          bool inlined) {
  KernelCosts costs{summary.title, choose_kernel(kernels, usual_baseline_kernel, Promise::none).name,
                    inlined};
  const auto price_on = [&](std::span<const std::string> backends) {
    std::map<std::string, Ratio> ratios;
    for (const KernelSummary* kernel : kernels) {
      if (kernel->name == costs.baseline) continue;
      const Sample sample = paired_kernels(study, backends, kernel->name, costs.baseline, inlined);
      if (!sample[0].empty()) ratios[kernel->name] = paired_ratio(sample[0], sample[1]);
    }
    return ratios;
  };
  costs.ratios = price_on(summary.backends);
  if (costs.ratios.empty()) return costs;
  for (const std::string& backend : summary.backends) costs.by_backend[backend] = price_on({&backend, 1});
  const auto uses_simd = study.traits.uses_simd;
  for (const KernelSummary* kernel : kernels) {
    if (kernel->name != costs.baseline && !costs.ratios.contains(kernel->name)) continue;
    const bool has_simd =
        inlined && uses_simd != nullptr && uses_simd(kernel->name, study.trials[0]->settings);
    (has_simd ? costs.with_simd : costs.without_simd).push_back(kernel->name);
  }
  return costs;
}

/// Kernels often run on different inputs, so each pair is compared on those that it shares. The reference is
/// the kernel that is least behind in its worst comparison. One that was timed without a rival stands alone.
Ranking rank_exact_kernels(const Study& study, const StudySummary& summary, Kernels kernels, bool inlined,
                           const Faults& faults) {
  std::erase_if(kernels, [&](const KernelSummary* kernel) {
    return kernel->promise != Promise::exact || faults.kernels.contains(kernel->name);
  });
  std::vector<Standing> standings;
  for (const KernelSummary* one : kernels) {
    Standing standing{one->name, 0, {}};
    for (const KernelSummary* other : kernels) {
      const Sample sample = paired_kernels(study, summary.backends, one->name, other->name, inlined);
      const Ratio ratio = paired_ratio(sample[0], sample[1]);
      if (!ratio.has_interval()) continue;
      if (one == other) standing.typical = geometric_mean(sample[0]);
      (one == other ? standing.ratio : standing.against[other->name]) = ratio;
    }
    if (standing.ratio.has_interval()) standings.push_back(std::move(standing));
  }
  Ranking ranking{"time", "", {}, inlined};
  if (standings.empty()) return ranking;
  const std::string best = std::ranges::min_element(standings, {}, [](const Standing& standing) {
                             double worst = 0;
                             for (const auto& [name, ratio] : standing.against)
                               worst = std::max(worst, ratio.value);
                             return std::pair(standing.against.empty(), worst);
                           })->name;
  for (Standing& standing : standings) {
    if (standing.name != best && !standing.against.contains(best)) continue;
    if (standing.name != best) standing.ratio = standing.against.at(best);
    standing.finding = standing.ratio.finding();
    ranking.standings.push_back(std::move(standing));
  }
  sort_by(ranking.standings,
          [&](const Standing& standing) { return std::pair(standing.name != best, standing.ratio.value); });
  return ranking;
}

void compare_kernels(const Study& study, const Faults& faults, StudySummary& summary) {
  for (const bool inlined : {true, false}) {
    const Kernels kernels = kernels_under(study, summary, inlined);
    if (kernels.empty() || !summary.asks_signs) continue;
    if (KernelCosts costs = price_kernels(study, summary, kernels, inlined); !costs.ratios.empty())
      summary.kernel_costs.push_back(std::move(costs));
    if (Ranking ranking = rank_exact_kernels(study, summary, kernels, inlined, faults);
        ranking.has_intervals())
      summary.sound_kernels.push_back(std::move(ranking));
  }
  // A lone kernel matters only beside others that it could not be compared with.
  std::set<std::string> ranked;
  for (const Ranking& ranking : summary.sound_kernels) {
    for (const Standing& standing : ranking.standings) ranked.insert(standing.name);
  }
  if (ranked.size() < 2) summary.sound_kernels.clear();
}

bool does_backend_only_store(const Study& study) {
  const auto does_more = [](const SlimRecord* trial) {
    return trial->verdict == Verdict::valid && !trial->backend_only_stores;
  };
  return std::ranges::any_of(study.trials, &SlimRecord::backend_only_stores) &&
         std::ranges::none_of(study.trials, does_more);
}

}  // namespace

void summarise_costs(const Study& study, bool compare_times, const Faults& faults, StudySummary& summary) {
  const BackendRanker ranker(study, summary);
  summary.backend_only_stores = does_backend_only_store(study);
  summary.memory = ranker.rank(memory_measure());
  summary.memory_inputs = fill_cells(study, summary, memory_measure(), &Cell::bytes);
  if (!compare_times) return;
  summary.speed = ranker.rank(time_measure());
  summary.timed_inputs = fill_cells(study, summary, time_measure(), &Cell::seconds);
  // Processor time stands beside the clock's only if both are over the same inputs.
  if (std::ranges::all_of(study.trials, [](const SlimRecord* trial) {
        return trial->verdict != Verdict::valid || clock_seconds(*trial) == 0 || trial->cpu_seconds > 0;
      })) {
    summary.processor = ranker.rank(processor_measure());
    fill_cells(study, summary, processor_measure(), &Cell::cpu_seconds);
  }
  compare_kernels(study, faults, summary);
  std::set<std::string> unfit = summary.controls;
  for (const auto& [backend, inputs] : faults.backends) unfit.insert(backend);
  summary.sound_backends = unfit.empty() ? summary.speed : ranker.rank(time_measure(), unfit);
  summary.events = {ranker.rank(event_measure("instructions", &Timing::instructions)),
                    ranker.rank(event_measure("cache misses", &Timing::cache_misses))};
  for (const Measure& phase : phase_measures(study)) summary.phases.push_back(ranker.rank(phase));
}

}  // namespace edgecase::reporting
