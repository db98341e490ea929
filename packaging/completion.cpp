#include <fmt/format.h>
#include <fmt/ranges.h>

#include "edgecase/cli/command.hpp"
#include "edgecase/lab/campaign/suite.hpp"
#include "edgecase/lab/model/names.hpp"
#include "shell_files.hpp"

namespace edgecase::cli {
namespace {

using Words = std::vector<std::string_view>;

/// The names that a parameter takes. Without any, the shell offers files.
Words choices_for(const Parameter& parameter) {
  static const std::vector<Suite> suites = built_in_suites();
  if (parameter.name == "WORKLOAD") return names_of(workloads());
  if (parameter.name == "SUITE") return names_of(suites);
  if (parameter.name == "FAMILY") return names_of(generators());
  if (parameter.name == "--backend") return names_of(backends());
  if (parameter.name == "--kernel") return names_of(kernels());
  Words predicates;
  if (parameter.name != "NAME") return predicates;
  for (const Predicate* predicate : classic_predicates()) predicates.push_back(predicate->name());
  return predicates;
}

/// Branches of a `case` on "POSITION COMMAND PREVIOUS-WORD CURRENT-WORD". The first that matches counts.
std::string branches_for(const Command& command) {
  const auto branch = [&](std::string_view position, std::string_view rest, const Words& words) {
    return fmt::format("    {}\\ {}\\ {}) words='{}' ;;\n", position, command.name, rest,
                       fmt::join(words, " "));
  };
  Words flags = {"--help"};
  std::string branches;
  for (const Parameter& parameter : command.parameters) {
    if (!parameter.name.starts_with("--")) continue;
    flags.emplace_back(parameter.name);
    if (const Words choices = choices_for(parameter); !choices.empty())
      branches += branch("*", parameter.name + "\\ *", choices);
  }
  return branches + branch("*", "*\\ -*", flags) + branch("2", "*", choices_for(command.parameters.front()));
}

}  // namespace

std::string bash_completion() {
  const std::vector<Command> all = commands();
  std::string branches;
  for (const Command& command : all) branches += branches_for(command);
  return fmt::format(R"(# shellcheck shell=bash
_edgecase() {{
  local words=''
  case "$COMP_CWORD ${{COMP_WORDS[1]}} $3 $2" in
    1\ *) words='{} --help --version' ;;
{}  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}}
complete -o default -F _edgecase edgecase
)",
                     fmt::join(names_of(all), " "), branches);
}

}  // namespace edgecase::cli
