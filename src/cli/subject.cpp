#include "edgecase/cli/subject.hpp"

#include <fmt/format.h>

#include "edgecase/cli/print.hpp"
#include "edgecase/cli/trial_flags.hpp"
#include "edgecase/lab/diagnosis/generate.hpp"
#include "edgecase/records/record.hpp"

namespace edgecase::cli {

Parameter command_option() {
  return {"--command", "'PROGRAM {in} {out}'", "Run this shell command in place of our algorithm"};
}

Trial any_trial_from(const Arguments& arguments, const Limits& limits, std::optional<int> dimension) {
  if (!arguments.has("--command")) return trial_from(arguments);
  for (const char* ours : {"--backend", "--kernel", "--strict"}) {
    if (arguments.has(ours))
      throw InputError(fmt::format("{} is for our algorithms, and cannot go with --command", ours));
  }
  const Settings settings = settings_from(arguments);
  const ProgramChoice program{"command", arguments.text("--command"), limits.seconds};
  Trial trial = make_trial(workload_from(arguments), program, settings);
  for (const auto& [key, value] : settings) {
    if (trial.contestant->receives(key)) continue;
    print_warnings(
        {{fmt::format("--set {0} reaches only the check; write {{{0}}} in --command to pass it on", key)}});
  }
  const Input trivial = trivial_input(trial, dimension);
  const ProbeResult probe = probe_in_child(trial, trivial, limits);
  if (probe.findings.empty()) return trial;
  throw InputError(
      fmt::format("--command fails on a trivial input ({} in {}D), so it is not set up right: {}: {}",
                  describe_input(*trial.workload, trivial), trivial.geometry.dimension,
                  probe.findings.front().kind, probe.findings.front().witness));
}

Json describe(const Trial& trial, const Failure& failure, const std::filesystem::path& file,
              const Limits& limits) {
  Json json = to_json(failure.finding);
  json["input"] = file.string();
  json["n"] = size_for(*trial.workload, failure.input.geometry);
  json["settings"] = stored_trial(trial, failure.input, file).settings;
  json["replay"] = replay_of(trial, failure, file, limits);
  return json;
}

void print_failure(const Trial& trial, const Failure& failure, const std::filesystem::path& file,
                   const Limits& limits) {
  print_line(fmt::format("  {}: {}", failure.finding.kind, failure.finding.witness));
  print_line(fmt::format("  input: {} ({})", file.string(), describe_input(*trial.workload, failure.input)));
  print_line("  replay: " + replay_of(trial, failure, file, limits));
  if (trial.kernel() != nullptr && !failure.finding.is_relation) {
    print_line("  next: " + command_for("explain", stored_trial(trial, failure.input, file), {file, file}));
  }
}

}  // namespace edgecase::cli
