#include <algorithm>

#include "edgecase/report/statistics/study.hpp"

namespace edgecase::reporting {
namespace {

/// The trials on one input in one workload, under any settings, by the name of a kernel or a backend.
using TrialsByName = std::map<std::string, Trials>;
/// By the workload's subject, then by the input's content.
using TrialsByInput = std::map<std::string, std::map<std::string, TrialsByName>>;

void add_trials(Candidate& candidate, const Trials& trials, bool is_answerable) {
  const Record& shown = gravest(trials);
  if (!is_judged(shown.verdict)) {
    if (is_answerable) ++candidate.gaps;
    return;
  }
  candidate.failures.add(is_failure(shown.verdict));
  if (shown.rounding && shown.rounding->valid_on_input)
    candidate.wrong_unrounded.add(!*shown.rounding->valid_on_input);
  if (shown.verdict == Verdict::valid && shown.survives_rounding)
    candidate.lost_in_doubles.add(!*shown.survives_rounding);
}

std::vector<Candidate> candidates_of(const TrialsByInput& by_subject, const Faults::Counts& faults,
                                     bool are_kernels) {
  std::map<std::string, Candidate> by_name;
  std::map<std::string, std::set<std::string>> tried;
  for (const auto& [subject, inputs] : by_subject) {
    for (const auto& [content, by_candidate] : inputs) {
      const bool is_answerable = std::ranges::any_of(
          by_candidate, [](const auto& entry) { return gravest(entry.second).verdict == Verdict::valid; });
      for (const auto& [name, trials] : by_candidate) {
        Candidate& candidate =
            by_name.try_emplace(name, Candidate{.name = name, .inlined = !are_kernels}).first->second;
        if (are_kernels) {
          candidate.promise = trials[0]->promise;
          candidate.inlined |= trials[0]->kernel_inlined;
        }
        add_trials(candidate, trials, is_answerable);
        tried[name].insert(subject);
      }
    }
  }
  std::vector<Candidate> candidates;
  for (auto& [name, candidate] : by_name) {
    candidate.is_at_fault = faults.contains(name);
    for (const auto& [subject, inputs] : by_subject) {
      if (!tried[name].contains(subject)) candidate.untried.insert(subject);
    }
    candidates.push_back(std::move(candidate));
  }
  return candidates;
}

/// A kernel is not charged with a faulty backend's trials, nor a backend with trials that have no promise.
void group_trials(const Study& study, const Faults& faults, TrialsByInput& kernels, TrialsByInput& backends) {
  for (const Input& input : study.inputs) {
    for (const Record* trial : input.trials) {
      if (trial->kernel != no_kernel &&
          (!faults.of_backends_alone.contains(trial->backend) || faults.kernels.contains(trial->kernel)))
        kernels[study.subject][input.content][trial->kernel].push_back(trial);
      if (trial->backend != no_backend && trial->promise != Promise::none)
        backends[study.subject][input.content][trial->backend].push_back(trial);
    }
  }
}

void add_costs(const StudySummary& study, Answer& answer) {
  KernelCosts costs{study.title, study.baseline_kernel, {}};
  for (const KernelSummary& kernel : study.kernels) {
    if (kernel.cost.has_interval()) costs.ratios[kernel.name] = kernel.cost;
  }
  if (!costs.ratios.empty()) answer.costs.push_back(std::move(costs));
}

bool was_counted_wrong(const Record& trial) {
  return trial.promise == Promise::exact && trial.counters &&
         std::ranges::any_of(*trial.counters, [](const auto& entry) { return entry.second.wrong > 0; });
}

void add_faults(const Input& input, Faults& faults) {
  const auto is_valid_with_same = [&](const Record& trial, std::string Record::*field) {
    return std::ranges::any_of(input.trials, [&](const Record* other) {
      return other->verdict == Verdict::valid && other->promise != Promise::none &&
             other->*field == trial.*field;
    });
  };
  std::set<std::string> kernels, backends, backends_alone, signs;
  for (const Record* trial : input.trials) {
    if (was_counted_wrong(*trial)) {
      kernels.insert(trial->kernel);
      signs.insert(trial->kernel);
    }
    if (!trial->breaks_promise()) continue;
    const bool kernel_works = is_valid_with_same(*trial, &Record::kernel);
    const bool backend_works = is_valid_with_same(*trial, &Record::backend);
    if (backend_works || !kernel_works) kernels.insert(trial->kernel);
    if (kernel_works || !backend_works) backends.insert(trial->backend);
    if (kernel_works && !backend_works) backends_alone.insert(trial->backend);
  }
  for (const std::string& name : kernels) ++faults.kernels[name];
  for (const std::string& name : backends) ++faults.backends[name];
  for (const std::string& name : backends_alone) ++faults.of_backends_alone[name];
  for (const std::string& name : signs) ++faults.of_signs[name];
}

}  // namespace

Answer answer_of(const std::vector<Study>& studies, const Analysis& analysis, const std::string& workload) {
  Answer answer;
  answer.workload = workload;
  answer.machines_differ = analysis.machines_differ;
  TrialsByInput kernels, backends, atlas;
  std::vector<TimedStudy> kernel_timings, backend_timings;
  std::vector<Ranking> footprints, timed_footprints;
  for (std::size_t s = 0; s < studies.size(); ++s) {
    const StudySummary& study = analysis.studies[s];
    if (!workload.empty() && study.workload != workload) continue;
    answer.omits_rounded_constructions |= study.rounds_new_points;
    if (study.rounds_new_points) continue;
    group_trials(studies[s], analysis.faults, study.in_atlas ? atlas : kernels, backends);
    add_costs(study, answer);
    if (study.sound_kernels.has_intervals()) kernel_timings.push_back({study.title, study.sound_kernels});
    if (study.sound_backends.has_intervals()) backend_timings.push_back({study.title, study.sound_backends});
    if (!study.memory.standings.empty())
      (study.sound_backends.has_intervals() ? timed_footprints : footprints).push_back(study.memory);
  }
  answer.kernel = choose(candidates_of(kernels.empty() ? atlas : kernels, analysis.faults.kernels, true),
                         std::move(kernel_timings), {});
  // Fixed overheads dominate the memory of studies that are too small to time, so the others are preferred.
  answer.backend =
      choose(candidates_of(backends, analysis.faults.backends, false), std::move(backend_timings),
             timed_footprints.empty() ? footprints : timed_footprints);
  return answer;
}

Faults faults_in(const std::vector<Study>& studies) {
  Faults faults;
  for (const Study& study : studies) {
    for (const Input& input : study.inputs) add_faults(input, faults);
  }
  return faults;
}

}  // namespace edgecase::reporting
