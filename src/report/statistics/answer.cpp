#include <algorithm>

#include "edgecase/report/statistics/study.hpp"

namespace edgecase::reporting {
namespace {

/// A study with its summary.
using SummarisedStudy = std::pair<const Study*, const StudySummary*>;

/// What one kernel or backend did in one study.
struct Showing {
  const StudySummary* study = nullptr;
  Promise promise = Promise::exact;
  Tally tally;
  std::map<std::string, Rate> failures_by_backend;
  Rate wrong_unrounded, lost_in_doubles;
  std::size_t gaps = 0;
  /// Of its first trial without an answer.
  std::string reason;
};

void add_trials(Showing& showing, const Trials& trials, bool is_answerable) {
  const SlimRecord& shown = gravest(trials);
  showing.promise = shown.promise;
  showing.tally.add(shown);
  if (!is_judged(shown.verdict)) {
    if (is_answerable) ++showing.gaps;
    if (showing.reason.empty()) showing.reason = shown.reason;
    return;
  }
  for (const auto& [backend, own] : split_by_backend(trials)) {
    const Verdict verdict = gravest(own).verdict;
    if (is_judged(verdict)) showing.failures_by_backend[std::string(backend)].add(is_failure(verdict));
  }
  if (shown.rounding && shown.rounding->valid_on_input)
    showing.wrong_unrounded.add(!*shown.rounding->valid_on_input);
  if (shown.verdict == Verdict::valid && shown.survives_rounding)
    showing.lost_in_doubles.add(!*shown.survives_rounding);
}

/// A kernel is not charged with a faulty backend's trials, nor a backend with trials that have no promise.
std::map<std::string_view, Showing> showings_in(const Study& study, const Faults& faults, bool of_kernels) {
  std::map<std::string_view, Showing> showings;
  for (const Input& input : study.inputs) {
    Trials trials = input.trials;
    std::erase_if(trials, [&](const SlimRecord* trial) {
      if (!of_kernels) return trial->backend == no_backend || trial->promise == Promise::none;
      return trial->kernel == no_kernel ||
             (faults.of_backends_alone.contains(trial->backend) && !faults.kernels.contains(trial->kernel));
    });
    const auto by_name = of_kernels ? split_by_kernel(trials) : split_by_backend(trials);
    const bool is_answerable = std::ranges::any_of(
        by_name, [](const auto& entry) { return gravest(entry.second).verdict == Verdict::valid; });
    for (const auto& [name, own] : by_name) add_trials(showings[name], own, is_answerable);
  }
  return showings;
}

Candidate candidate_of(std::string_view name, const std::vector<Showing>& showings) {
  Candidate candidate{std::string(name)};
  std::vector<const StudySummary*> judged;
  for (const Showing& showing : showings) {
    candidate.is_control |= showing.study->controls.contains(candidate.name);
    if (showing.tally.judged() > 0) judged.push_back(showing.study);
    if (showing.gaps > 0 && showing.tally[Verdict::unsupported] == showing.tally.total()) {
      candidate.unsupported[showing.study->title] = showing.reason;
    } else {
      candidate.gaps += showing.gaps;
    }
  }
  const std::vector<const StudySummary*> counted = headline_studies(judged);
  candidate.has_other_studies = counted.size() < judged.size();
  for (const Showing& showing : showings) {
    if (std::ranges::count(counted, showing.study) == 0) continue;
    if (!showing.study->is_plain()) candidate.study = showing.study->title;
    candidate.failures += showing.tally.failure_rate();
    for (const auto& [backend, rate] : showing.failures_by_backend)
      candidate.failures_by_backend[backend] += rate;
    candidate.wrong_unrounded += showing.wrong_unrounded;
    candidate.lost_in_doubles += showing.lost_in_doubles;
  }
  return candidate;
}

/// The subjects of those studies that could have had a trial of this kernel or backend, if none of them has.
std::set<std::string> subjects_without(const std::string& name, const std::vector<SummarisedStudy>& studies,
                                       bool is_kernel) {
  std::set<std::string> absent, present;
  for (const auto& [study, summary] : studies) {
    if (is_kernel ? !summary->asks_signs : summary->backends[0] == no_backend) continue;
    const bool has_trial = is_kernel ? std::ranges::count(summary->kernels, name, &KernelSummary::name) > 0
                                     : std::ranges::count(summary->backends, name) > 0;
    (has_trial ? present : absent).insert(summary->subject);
  }
  for (const std::string& subject : present) absent.erase(subject);
  return absent;
}

/// The atlas has a say only where no other workload asks for a sign.
std::vector<Candidate> candidates_of(const std::vector<SummarisedStudy>& studies, const Faults& faults,
                                     bool are_kernels) {
  const bool needs_atlas = std::ranges::none_of(studies, [](const SummarisedStudy& one) {
    return one.second->asks_signs && !one.second->in_atlas && !one.second->rounds_new_points;
  });
  std::map<std::string_view, std::vector<Showing>> by_name;
  std::vector<SummarisedStudy> counted = studies;
  std::erase_if(counted, [&](const SummarisedStudy& one) { return one.second->in_atlas && !needs_atlas; });
  for (const auto& [study, summary] : counted) {
    if (summary->rounds_new_points) continue;
    for (auto& [name, showing] : showings_in(*study, faults, are_kernels)) {
      showing.study = summary;
      by_name[name].push_back(std::move(showing));
    }
  }
  std::vector<Candidate> candidates;
  for (const auto& [name, showings] : by_name) {
    Candidate& candidate = candidates.emplace_back(candidate_of(name, showings));
    if (are_kernels) candidate.promise = showings.back().promise;
    candidate.is_at_fault = (are_kernels ? faults.kernels : faults.backends).contains(candidate.name);
    candidate.absent = subjects_without(candidate.name, counted, are_kernels);
  }
  return candidates;
}

bool is_swept(const std::string& kernel, const std::vector<Sweep>& sweeps, const std::string& workload) {
  return std::ranges::any_of(sweeps, [&](const Sweep& sweep) {
    return (workload.empty() || sweep.workload == workload) &&
           std::ranges::any_of(sweep.series, [&](const Sweep::Series& series) {
             return series.kernel == kernel && series.has_inputs();
           });
  });
}

/// Fixed overheads dominate the memory of studies that are too small to time, so the others are preferred.
std::vector<Ranking> footprints_of(std::vector<const StudySummary*> studies) {
  const auto is_untimed = [](const StudySummary* study) { return !study->sound_backends.has_intervals(); };
  std::erase_if(studies, [](const StudySummary* study) { return study->memory.standings.empty(); });
  if (!std::ranges::all_of(studies, is_untimed)) std::erase_if(studies, is_untimed);
  std::vector<Ranking> footprints;
  for (const StudySummary* study : headline_studies(studies)) footprints.push_back(study->memory);
  return footprints;
}

void add_faults(const Input& input, Faults& faults) {
  std::set<std::string_view> working_kernels, working_backends;
  for (const SlimRecord* trial : input.trials) {
    if (trial->verdict != Verdict::valid || trial->promise == Promise::none) continue;
    working_kernels.insert(trial->kernel);
    working_backends.insert(trial->backend);
  }
  std::set<std::string> kernels, backends, backends_alone, signs;
  for (const SlimRecord* trial : input.trials) {
    if (trial->promise == Promise::exact && trial->has_wrong_sign) {
      kernels.insert(trial->kernel);
      signs.insert(trial->kernel);
    }
    if (!trial->breaks_promise) continue;
    const bool kernel_works = working_kernels.contains(trial->kernel);
    const bool backend_works = working_backends.contains(trial->backend);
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

const std::map<std::string, Ratio>& KernelCosts::on(const std::string& backend) const {
  static const std::map<std::string, Ratio> none;
  if (backend.empty()) return ratios;
  return by_backend.contains(backend) ? by_backend.at(backend) : none;
}

Answer answer_of(const std::vector<Study>& studies, const Analysis& analysis, const std::string& workload) {
  Answer answer;
  answer.workload = workload;
  answer.machines_differ = analysis.machines_differ;
  std::vector<SummarisedStudy> relevant;
  std::vector<const StudySummary*> counted;
  std::vector<TimedStudy> kernel_timings, backend_timings;
  for (std::size_t s = 0; s < studies.size(); ++s) {
    const StudySummary& study = analysis.studies[s];
    if (!workload.empty() && study.workload != workload) continue;
    relevant.emplace_back(&studies[s], &study);
    answer.omits_rounded_constructions |= study.rounds_new_points;
    if (study.rounds_new_points) continue;
    counted.push_back(&study);
    if (study.backend_only_stores) answer.storing_studies.push_back(study.title);
    std::ranges::copy_if(study.kernel_costs, std::back_inserter(answer.costs), [](const KernelCosts& costs) {
      return std::ranges::any_of(costs.ratios, [](const auto& entry) { return entry.second.has_interval(); });
    });
    for (const Ranking& ranking : study.sound_kernels) {
      const KernelCosts named{study.title, "", ranking.inlined || study.sound_kernels.size() == 1};
      kernel_timings.push_back({study.title, ranking, named.title()});
    }
    if (study.sound_backends.has_intervals())
      backend_timings.push_back({study.title, study.sound_backends, study.title});
  }
  sort_by(answer.costs, &KernelCosts::inlined, std::greater{});
  answer.backends_only_store = !counted.empty() && answer.storing_studies.size() == counted.size();
  answer.kernel = choose(candidates_of(relevant, analysis.faults, true), std::move(kernel_timings), {});
  for (Candidate& kernel : answer.kernel.candidates) {
    kernel.is_only_swept = kernel.promise == Promise::none && !kernel.study.empty() &&
                           is_swept(kernel.name, analysis.sweeps, workload);
  }
  answer.backend = choose(candidates_of(relevant, analysis.faults, false), std::move(backend_timings),
                          footprints_of(counted));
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
