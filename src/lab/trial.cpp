#include "edgecase/lab/trial.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "edgecase/checks/outputs/digest.hpp"
#include "edgecase/io/file.hpp"
#include "edgecase/lab/names.hpp"
#include "edgecase/lab/shell.hpp"

namespace edgecase {
namespace {

Geometry read_companion(const Companion& companion, const Source& source, Warnings* warnings) {
  if (companion.read != nullptr) return companion.read(source.label);
  const Geometry whole = load(source, warnings).geometry;
  if (const auto lack = lack_for(companion.kind, whole))
    throw InputError(fmt::format("{}: {} needs {}", source.label, companion.setting, *lack));
  return part_for(companion.kind, whole);
}

/// Paths become absolute, so that a replay works from any folder.
void read_named_files(Trial& trial, Warnings* warnings) {
  const std::optional<Companion>& companion = trial.workload->companion;
  for (auto& [key, value] : trial.settings) {
    const Setting* setting = entry_if_named(trial.workload->settings, key);
    if (setting == nullptr || !setting->is_file) continue;
    const bool is_companion = companion && companion->setting == key;
    const Source source = parse_source(value, is_companion ? default_dimension(companion->kind) : 3);
    if (is_companion)
      trial.companion = std::make_shared<Geometry>(read_companion(*companion, source, warnings));
    trial.file_digests[key] =
        is_companion ? digest_of(*trial.companion) : digest_of(std::string_view(read_file(value)));
    value = argument_for(source);
  }
}

}  // namespace

std::string_view Trial::kernel_name() const { return kernel != nullptr ? kernel->name : no_kernel; }

Promise Trial::promise() const {
  if (!command.empty()) return Promise::none;
  return kernel != nullptr ? kernel->promise : Promise::exact;
}

void validate_settings(const Workload& workload, const Settings& settings) {
  std::vector<Setting> known = workload.settings;
  for (const KernelEntry& kernel : kernels()) {
    for (const Setting& setting : kernel.settings) {
      if (entry_if_named(known, setting.name) == nullptr) known.push_back(setting);
    }
  }
  for (const auto& [key, value] : settings) entry_named(known, key, "setting").validate(value);
}

Trial make_trial(const Workload& workload, std::string_view backend, std::string_view kernel,
                 const Settings& settings, Warnings* warnings) {
  if (workload.solvers[0].name == no_backend && entry_if_named(backends(), backend) != nullptr)
    backend = no_backend;
  Trial trial{&workload, &entry_named(workload.solvers, backend, "backend"), nullptr};
  if (workload.uses_kernel || kernel != no_kernel) {
    const KernelEntry& named = entry_named(kernels(), kernel, "kernel");
    if (workload.uses_kernel) trial.kernel = &named;
  }
  validate_settings(workload, settings);
  for (const auto& [key, value] : settings) {
    const bool of_kernel = trial.kernel != nullptr && entry_if_named(trial.kernel->settings, key) != nullptr;
    if (of_kernel || entry_if_named(workload.settings, key) != nullptr) trial.settings[key] = value;
  }
  read_named_files(trial, warnings);
  return trial;
}

std::string trial_id(const Trial& trial, const std::string& input_identity) {
  // Stored results are matched by this hash, so what goes into it is part of their format.
  std::string text = fmt::format("{}\n{}\n{}\n{}\n", trial.workload->name, trial.solver->name,
                                 trial.kernel_name(), input_identity);
  Settings settings = trial.file_digests;
  settings.insert(trial.settings.begin(), trial.settings.end());
  for (const auto& [key, value] : settings) text += fmt::format("{}={}\n", key, value);
  if (trial.strict) text += "strict\n";
  text += trial.command;
  return digest_of(std::string_view(text));
}

std::string describe(const Trial& trial) {
  const std::string kernel = trial.kernel != nullptr ? fmt::format("  {}", trial.kernel->name) : "";
  return fmt::format("{}  {}{}", trial.workload->name, trial.solver->name, kernel);
}

std::string command_for(std::string_view verb, const Trial& trial, const Source& source) {
  std::string command = fmt::format("{} {} {} {}", program_word(), verb, trial.workload->name,
                                    shell_word(argument_for(source)));
  command += trial.command.empty() ? fmt::format(" --backend {}", trial.solver->name)
                                   : " --command " + shell_word(trial.command);
  if (trial.kernel != nullptr) command += fmt::format(" --kernel {}", trial.kernel->name);
  for (const auto& [key, value] : trial.settings)
    command += " --set " + shell_word(fmt::format("{}={}", key, value));
  if (trial.strict) command += " --strict";
  return command;
}

}  // namespace edgecase
