// Finds the studies that differ in one number alone, and sets their failure rates side by side.

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <set>
#include <sstream>
#include <tuple>

#include "edgecase/report/statistics/study.hpp"
#include "edgecase/report/wording.hpp"

namespace edgecase::reporting {
namespace {

std::optional<double> finite_number(std::string_view text) {
  double number = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  return error == std::errc() && stop == end && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

struct SweptStudy {
  std::string value;
  const Study* study;
  /// For a step of a transform: the transform without that step.
  std::string other_steps = {};
};

/// Studies that are alike but for one number, by that number.
using SweptStudies = std::map<double, SweptStudy>;
/// The settings and the transform that such studies share.
using Circumstances = std::pair<std::map<std::string, std::string>, std::string>;
/// Whether the number is a transform's, the subject, and the number's name.
using SweepKey = std::tuple<bool, std::string, std::string>;

/// A transform has its steps between commas, as in "rotate,offset=1e6".
Phrases steps_of(const std::string& transform) {
  Phrases steps;
  std::istringstream text(transform);
  for (std::string step; std::getline(text, step, ',');) steps.push_back(step);
  return steps;
}

std::map<SweepKey, std::map<Circumstances, SweptStudies>> swept_studies(const std::vector<Study>& studies) {
  std::map<SweepKey, std::map<Circumstances, SweptStudies>> found;
  for (const Study& study : studies) {
    if (study.traits.surveys_signs) continue;
    const auto add = [&](const SweepKey& key, const Circumstances& others, const SweptStudy& one) {
      if (const auto number = finite_number(one.value)) found[key][others].try_emplace(*number, one);
    };
    const SlimRecord& trial = *study.trials[0];
    for (const auto& [name, value] : trial.settings) {
      auto others = trial.settings;
      others.erase(name);
      // A seed is a name, and no quantity.
      if (name != "seed") add({false, study.subject, name}, {others, trial.transform}, {value, &study});
    }
    const Phrases steps = steps_of(trial.transform);
    for (std::size_t s = 0; s < steps.size(); ++s) {
      const std::size_t equals = steps[s].find('=');
      if (equals == std::string::npos) continue;
      const std::string name = steps[s].substr(0, equals);
      Phrases others = steps;
      others[s] = name;
      const std::string pattern = steps.size() == 1 ? "" : joined(others, ",");
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(s));
      add({true, study.subject, name}, {trial.settings, pattern},
          {steps[s].substr(equals + 1), &study, joined(others, ",")});
    }
  }
  return found;
}

/// A transform changes an input's data, so here an input is known by its name, size and seed.
using InputsByName =
    std::map<std::tuple<std::string_view, std::uint64_t, std::optional<std::uint64_t>>, const Input*>;

InputsByName inputs_under(const Study& study, const std::string& kernel) {
  InputsByName inputs;
  for (const Input& input : study.inputs) {
    const SlimRecord& first = *input.trials[0];
    if (!input.under(kernel).empty()) inputs.try_emplace({first.input, first.n, first.seed}, &input);
  }
  return inputs;
}

/// Returns whether the input failed, or nothing if it had no answer.
std::optional<bool> add_to_count(Sweep::Count& count, const Input& input, const Trials& trials) {
  Outcomes outcomes;
  add_outcome(outcomes, input, trials);
  ++count.inputs;
  if (outcomes.tally.judged() == 0) return std::nullopt;
  const bool is_invalid = outcomes.tally.failed() > 0,
             has_failed = is_invalid || outcomes.price.invalid_on_input > 0;
  count.failures.add(has_failed);
  if (has_failed && !is_invalid) ++count.wrong_unrounded;
  if (!has_failed) count.lost_in_doubles += outcomes.lost_in_doubles;
  return has_failed;
}

std::optional<bool> add_to_point(Sweep::Point& point, const Input& input, const std::string& kernel) {
  const Trials trials = input.under(kernel);
  for (const auto& [backend, own] : split_by_backend(trials))
    add_to_count(point.by_backend[std::string(backend)], input, own);
  return add_to_count(point.all, input, trials);
}

/// A series with its points by their number, until the sweep's values are known.
struct SweptSeries {
  Sweep::Series series;
  std::map<double, Sweep::Point> points = {};
};

/// Orders the numbers of a transform's step by how much they change the input.
double strength_of(std::string_view step, double number) {
  if (step == "digits") return -number;
  return std::abs(step == "scale" ? std::log(std::abs(number)) : number);
}

/// Takes the inputs that are missing at some value out of all runs. Returns how many of them failed anywhere.
Rate drop_unshared_inputs(std::map<double, InputsByName>& runs, const std::string& kernel) {
  std::map<InputsByName::key_type, bool> has_failed;
  for (const auto& [number, inputs] : runs) {
    for (const auto& entry : inputs) {
      if (std::ranges::all_of(runs, [&](const auto& run) { return run.second.contains(entry.first); }))
        continue;
      Sweep::Count count;
      has_failed[entry.first] |= add_to_count(count, *entry.second, entry.second->under(kernel)) == true;
    }
  }
  Rate dropped;
  for (const auto& [name, failed] : has_failed) {
    dropped.add(failed);
    for (auto& [number, inputs] : runs) inputs.erase(name);
  }
  return dropped;
}

/// Adds the inputs that the kernel ran on at each of its values.
void fill_series(SweptSeries& swept, const SweptStudies& studies, const Study* untransformed,
                 std::string_view parameter) {
  Sweep::Series& series = swept.series;
  const std::string& kernel = series.kernel;
  std::map<double, InputsByName> runs;
  for (const auto& [number, one] : studies) {
    if (InputsByName inputs = inputs_under(*one.study, kernel); !inputs.empty())
      runs[number] = std::move(inputs);
  }
  if (runs.size() < Sweep::fewest_values) return;
  series.left_out = drop_unshared_inputs(runs, kernel);
  const InputsByName plain = untransformed != nullptr ? inputs_under(*untransformed, kernel) : InputsByName();
  bool has_all_plain = true;
  std::set<double> new_failures;
  for (const auto& [name, input] : runs.begin()->second) {
    has_all_plain = has_all_plain && plain.contains(name);
    const bool worked = has_all_plain && add_to_point(series.untransformed, *plain.at(name), kernel) == false;
    Rate failures;
    for (const auto& [number, inputs] : runs) {
      const std::optional<bool> has_failed = add_to_point(swept.points[number], *inputs.at(name), kernel);
      if (has_failed.has_value()) failures.add(*has_failed);
      if (worked && has_failed == true) new_failures.insert(number);
    }
    if (failures.part > 0 && failures.part == failures.whole) ++series.always_failed;
  }
  if (!has_all_plain) series.untransformed = {};
  if (!has_all_plain || new_failures.empty()) return;
  const double mildest =
      std::ranges::min(new_failures, {}, [&](double x) { return strength_of(parameter, x); });
  series.first_new_failure = Sweep::Value{mildest, studies.at(mildest).value};
}

const Study* untransformed_study(const std::vector<Study>& studies, const SweptStudy& swept) {
  const Study& transformed = *swept.study;
  const auto found = std::ranges::find_if(studies, [&](const Study& study) {
    return study.subject == transformed.subject && study.trials[0]->transform == swept.other_steps &&
           study.trials[0]->settings == transformed.trials[0]->settings;
  });
  return found == studies.end() ? nullptr : &*found;
}

/// "float64 after rotate". A setting that has the kernel's name stands for the kernel: "epsilon=1e-9".
std::string series_name(const std::string& kernel, const Circumstances& others) {
  if (others.first.contains(kernel)) return title_of("", others.first, others.second).substr(1);
  return title_of(kernel == no_kernel ? "no kernel" : kernel, others.first, others.second);
}

Sweep sweep_of(const SweepKey& key, const std::map<Circumstances, SweptStudies>& groups,
               const std::vector<Study>& studies) {
  const auto& [is_transform, subject, parameter] = key;
  Sweep sweep{subject, "", parameter};
  std::vector<SweptSeries> all;
  std::map<double, std::string> values;
  for (const auto& [others, swept] : groups) {
    if (swept.size() < Sweep::fewest_values) continue;
    const SweptStudy& first = swept.begin()->second;
    sweep.workload = first.study->trials[0]->workload;
    std::set<std::pair<Promise, std::string>> kernels;
    for (const auto& [number, one] : swept) {
      for (const SlimRecord* trial : one.study->trials) kernels.emplace(trial->promise, trial->kernel);
    }
    for (const auto& [promise, kernel] : kernels) {
      SweptSeries one{{kernel, series_name(kernel, others)}};
      fill_series(one, swept, is_transform ? untransformed_study(studies, first) : nullptr, std::get<2>(key));
      for (const auto& [number, point] : one.points) values.try_emplace(number, swept.at(number).value);
      if (!one.points.empty() || one.series.left_out.whole > 0) all.push_back(std::move(one));
    }
  }
  for (const auto& [number, text] : values) sweep.values.push_back({number, text});
  for (SweptSeries& one : all) {
    for (const Sweep::Value& value : sweep.values) one.series.points.push_back(one.points[value.number]);
    sweep.series.push_back(std::move(one.series));
  }
  return sweep;
}

}  // namespace

std::vector<Sweep> sweeps_of(const std::vector<Study>& studies) {
  std::vector<Sweep> sweeps;
  for (const auto& [key, groups] : swept_studies(studies)) {
    if (Sweep sweep = sweep_of(key, groups, studies); !sweep.series.empty())
      sweeps.push_back(std::move(sweep));
  }
  return sweeps;
}

}  // namespace edgecase::reporting
