#include "edgecase/lab/diagnosis/probe.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "edgecase/io/input_error.hpp"
#include "edgecase/lab/diagnosis/relations.hpp"
#include "edgecase/lab/diagnosis/watching_kernel.hpp"
#include "edgecase/lab/trial/isolated_trial.hpp"

namespace edgecase {
namespace {

ProbeResult probe_of(const Judgement& judgement) {
  ProbeResult probe;
  if (judgement.verdict != Verdict::valid && !is_failure(judgement.verdict)) {
    probe.unjudged_because = fmt::format("{}: {}", name_of(judgement.verdict), judgement.reason);
  }
  for (const Violation& violation : judgement.violations) {
    probe.findings.push_back(
        {violation.invariant, violation.witness, false, violation.size, violation.unit, violation.points});
  }
  if (is_failure(judgement.verdict) && judgement.verdict != Verdict::invalid) {
    probe.findings.push_back({std::string(name_of(judgement.verdict)), judgement.reason});
  }
  return probe;
}

/// Runs the trial once more and scores its predicate calls: a wrong sign counts most, then a sign that the
/// filter cannot decide, then a zero. An outside program's calls cannot be seen, so our own algorithm under
/// `float64` stands in for it.
double closeness_of(const Trial& trial, const Geometry& input) {
  if (!trial.workload->uses_kernel) return 0;
  Trial watched = trial;
  if (trial.kernel() == nullptr) {
    watched.contestant =
        make_contestant(*trial.workload, AlgorithmChoice{.kernel = "float64"}, trial.settings);
  }
  double weight = 0;
  double calls = 0;
  run_unchecked(watched, input,
                watching([&](const Predicate& predicate, std::span<const double> arguments, Sign got) {
                  ++calls;
                  if (std::abs(predicate.value(arguments)) > predicate.error_bound(arguments)) return got;
                  const Sign exact = predicate.exact_sign(arguments);
                  // Skip overflow and underflow: they make every call hard, and would crowd out all other
                  // inputs.
                  if (std::isnormal(predicate.value(arguments))) weight += got != exact ? 8 : 2;
                  if (exact == Sign::zero) weight += 0.5;
                  return got;
                }));
  return weight / (calls + 10);
}

ProbeResult decode_probe(std::string_view line) {
  const Json json = Json::parse(line);
  ProbeResult probe{{}, json[1], json[2]};
  for (const Json& finding : json[0]) {
    const auto size = finding["size"].is_null() ? std::nullopt : std::optional(finding["size"].get<double>());
    probe.findings.push_back(
        {finding["kind"], finding["witness"], finding["relation"], size, finding["unit"], finding["points"]});
  }
  return probe;
}

}  // namespace

const Finding* ProbeResult::find(std::string_view kind) const {
  const auto found = std::ranges::find(findings, kind, &Finding::kind);
  return found == findings.end() ? nullptr : &*found;
}

ProbeResult probe(const Trial& trial, const Input& input, Closeness closeness) {
  const Trial chosen = trial_for(trial, input);
  if (const auto cause = why_wrong_kind(*trial.workload, input.geometry)) return {{}, *cause};
  try {
    const TrialRun first = run_and_check(chosen, input.geometry);
    if (first.judgement.by_rounding && chosen.promise() != Promise::none) return {{}, first.judgement.reason};
    ProbeResult result = probe_of(first.judgement);
    if (first.judgement.verdict != Verdict::valid) return result;
    if (chosen.promise() != Promise::none) result.findings = broken_relations(chosen, input.geometry, first);
    if (closeness == Closeness::measured) result.closeness = closeness_of(chosen, input.geometry);
    return result;
  } catch (const InputError& refusal) {
    return {{}, refusal.what()};
  }
}

ProbeResult probe_in_child(const Trial& trial, const Input& input, const Limits& limits) {
  const Ending ending =
      run_in_child([&](const Descriptor& pipe) { pipe.write_all(encode(probe(trial, input))); },
                   child_limits(trial, limits));
  return ending.output.ends_with('\n') ? decode_probes(ending.output).front() : probe_of(ending, input);
}

ProbeResult probe_of(const Ending& ending, const Input& input) {
  constexpr std::size_t small_input = 200;
  Judgement judgement = judgement_of(ending);
  if (ending.cause == Ending::Cause::timed_out && input.geometry.points.size() <= small_input)
    judgement.verdict = Verdict::hang;
  return probe_of(judgement);
}

Json to_json(const Finding& finding) {
  // JSON has no infinity.
  const Json size = finding.size ? Json(std::min(*finding.size, std::numeric_limits<double>::max())) : Json();
  return {{"kind", finding.kind}, {"witness", finding.witness}, {"relation", finding.is_relation},
          {"size", size},         {"unit", finding.unit},       {"points", finding.points}};
}

std::string encode(const ProbeResult& probe) {
  Json findings = Json::array();
  for (const Finding& finding : probe.findings) findings.push_back(to_json(finding));
  return json_line(Json::array({findings, probe.unjudged_because, probe.closeness})) + '\n';
}

std::vector<ProbeResult> decode_probes(const std::string& lines) {
  std::vector<ProbeResult> probes;
  for (const std::string& line : whole_lines(lines)) probes.push_back(decode_probe(line));
  return probes;
}

}  // namespace edgecase
