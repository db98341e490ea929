#include "edgecase/lab/outside_program.hpp"

#include <cctype>

#include <boost/algorithm/string/replace.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "edgecase/checks/outputs/digest.hpp"
#include "edgecase/io/file.hpp"
#include "edgecase/lab/attempt.hpp"
#include "edgecase/lab/child.hpp"
#include "edgecase/lab/diagnosis/case_files.hpp"
#include "edgecase/lab/shell.hpp"
#include "edgecase/lab/shell_command.hpp"

namespace edgecase {
namespace {

namespace fs = std::filesystem;

/// The first line of what the program said, without the names of files that will be gone.
std::string remark_in(std::string said, const fs::path& folder) {
  boost::replace_all(said, (folder / "").string(), "");
  const std::size_t start = said.find_first_not_of(" \t\r\n");
  if (start == std::string::npos) return "";
  constexpr std::size_t longest = 200;
  return ": " + said.substr(start, std::min(said.find_first_of("\r\n", start) - start, longest));
}

Violations unreadable(const InputError& error, const fs::path& folder) {
  return {
      {"readable-output", "its output cannot be read" + remark_in(error.what(), folder), 1, "count", 1, {}}};
}

class OutsideSolution : public Solution {
 public:
  /// The folder holds the output, and lives as long as this does.
  OutsideSolution(const Workload& workload, const fs::path& file, std::unique_ptr<TemporaryFolder> folder)
      : workload_(workload), folder_(std::move(folder)) {
    try {
      answer_ = read_answer(workload, file);
      if (!answer_.document.empty()) bytes_ = read_file(file);
    } catch (const InputError& error) {
      throw NoAnswer({Verdict::invalid, unreadable(error, folder_->path())});
    }
  }

  Violations judge(const Problem& problem, Promise /*promise*/) const override {
    try {
      return workload_.check(problem, answer_);
    } catch (const InputError& error) {
      // Any other refusal is of the input, and no fault of the program.
      const bool is_of_document =
          !answer_.document.empty() && std::string_view(error.what()).starts_with(answer_.document.native());
      if (!is_of_document) throw;
      return unreadable(error, folder_->path());
    }
  }
  std::string digest() const override {
    return answer_.document.empty() ? digest_of(answer_.geometry) : digest_of(std::string_view(bytes_));
  }
  Json figures() const override { return {{"faces", answer_.geometry.faces.size()}}; }
  Geometry output(const Geometry& /*input*/) const override { return answer_.geometry; }
  std::string document(const Problem& /*problem*/) const override { return bytes_; }

 private:
  const Workload& workload_;
  std::unique_ptr<TemporaryFolder> folder_;
  Answer answer_;
  std::string bytes_;
};

/// What a placeholder stands for.
struct Slot {
  /// The placeholder, with the extension that the command wrote after it, if any.
  std::string placeholder;
  std::string word;
};

Slot slot_for(const std::string& command, const std::string& name, std::string_view fallback,
              const fs::path& folder) {
  const std::string placeholder = '{' + name + '}';
  const std::size_t start = command.find(placeholder) + placeholder.size();
  std::size_t end = start + 1;
  while (end < command.size() && std::isalnum(static_cast<unsigned char>(command[end])) != 0) ++end;
  const std::string extension = command.substr(start, end - start);
  if (extension == fallback || (extension.starts_with('.') && is_geometry_file(name + extension))) {
    return {placeholder + extension, folder / (name + extension)};
  }
  return {placeholder, folder / (name + std::string(fallback))};
}

/// Adds a slot for each of the workload's settings that the command names.
void add_setting_slots(std::vector<Slot>& slots, const std::string& command, const Workload& workload,
                       const Settings& settings) {
  for (const Setting& setting : workload.settings) {
    const std::string key(setting.name);
    if (command.find('{' + key + '}') == std::string::npos) continue;
    if (!settings.contains(key))
      throw InputError(fmt::format("--command has {{{0}}}, which needs --set {0}=", key));
    slots.push_back({'{' + key + '}', settings.at(key)});
  }
}

/// One pass, so that a path which happens to hold a placeholder stays as it is.
std::string with_words(std::string command, const std::vector<Slot>& slots) {
  for (const Slot& slot : slots) {
    // Quotes that the user put around a placeholder give way to ours.
    for (const char* quote : {"\"", "'"})
      boost::replace_all(command, quote + slot.placeholder + quote, slot.placeholder);
  }
  std::string line;
  for (std::string_view rest = command; !rest.empty();) {
    const auto slot =
        std::ranges::find_if(slots, [&](const Slot& each) { return rest.starts_with(each.placeholder); });
    line += slot != slots.end() ? shell_word(slot->word) : std::string(1, rest.front());
    rest.remove_prefix(slot != slots.end() ? slot->placeholder.size() : 1);
  }
  return line;
}

void require_success(const CommandEnding& ending, const fs::path& folder, double timeout_seconds) {
  const std::string remark = remark_in(ending.said, folder);
  if (ending.cause == CommandEnding::Cause::timed_out) {
    throw NoAnswer({Verdict::hang, {}, fmt::format("no answer within {} s", timeout_seconds)});
  }
  if (ending.cause == CommandEnding::Cause::signalled) {
    throw NoAnswer({Verdict::crash, {}, fmt::format("ended by {}{}", describe_signal(ending.code), remark)});
  }
  if (ending.code != 0)
    throw NoAnswer({Verdict::gave_up, {}, fmt::format("exited with status {}{}", ending.code, remark)});
}

/// A program that declines an input with no answer, such as rings that cross, has not failed. Throws our own
/// refusal.
void refuse_as_we_would(const Workload& workload, const Job& job) {
  try {
    workload.solvers.front().solve(job);
  } catch (const InputError&) {
    throw;
  } catch (const std::exception&) {
    // Only our own limits speak here, and they excuse no other program.
    return;
  }
}

}  // namespace

OutsideProgram::OutsideProgram(const Workload& workload, std::string command, double timeout_seconds)
    : workload_(workload),
      command_(std::move(command)),
      timeout_seconds_(timeout_seconds),
      solver_{"command", [this](const Job& job) { return solve(job); }} {
  require_check(workload);
  if (command_.find("{in}") == std::string::npos || command_.find("{out}") == std::string::npos) {
    throw InputError(
        fmt::format("--command needs {{in}} and {{out}} for its two files, and '{}' lacks one", command_));
  }
}

Trial OutsideProgram::trial(const Settings& settings) const {
  Trial trial = make_trial(workload_, workload_.solvers.front().name, default_kernel, settings);
  trial.solver = &solver_;
  trial.kernel = nullptr;
  trial.command = command_;
  return trial;
}

Solved OutsideProgram::solve(const Job& job) const {
  auto folder = std::make_unique<TemporaryFolder>(&folder_);
  const Slot input = slot_for(command_, "in", extension_for(workload_.input, job.input), folder->path());
  const Slot output = slot_for(command_, "out", workload_.output_extension, folder->path());
  const Case given{job.input, job.settings, job.companion};
  write_case(workload_, given, input.word);
  std::vector<Slot> slots = {input, output};
  add_setting_slots(slots, command_, workload_, stored_settings(workload_, given, input.word));

  const CommandEnding ending = run_shell_command(with_words(command_, slots), timeout_seconds_);
  if (ending.cause == CommandEnding::Cause::exited && ending.code != 0) refuse_as_we_would(workload_, job);
  require_success(ending, folder->path(), timeout_seconds_);
  return {std::make_unique<OutsideSolution>(workload_, output.word, std::move(folder)), ending.seconds};
}

}  // namespace edgecase
