#include <fmt/format.h>

#include "edgecase/cli/command.hpp"
#include "edgecase/cli/program.hpp"
#include "edgecase/lab/campaign/suite.hpp"
#include "edgecase/lab/measure/machine.hpp"
#include "edgecase/lab/model/names.hpp"
#include "shell_files.hpp"

namespace edgecase::cli {
namespace {

/// Text that roff prints as it is, even at the start of a line.
std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text) {
    if (c == '\\') {
      escaped += "\\e";
    } else if (c == '-') {
      escaped += "\\-";
    } else {
      escaped += c == '`' ? '"' : c;
    }
  }
  return escaped;
}

std::string item(std::string_view term, std::string_view meaning) {
  return fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(term), roff(meaning));
}

std::string spelling_of(const Parameter& parameter) {
  return parameter.value.empty() ? parameter.name : parameter.name + ' ' + parameter.value;
}

std::string section_for(const Command& command) {
  std::string synopsis = "edgecase " + command.name;
  std::string items;
  for (const Parameter& parameter : command.parameters) {
    if (parameter.name == "--json") continue;
    const bool repeats = parameter.occurs == Occurs::any_number || parameter.occurs == Occurs::at_least_once;
    if (parameter.occurs == Occurs::once || parameter.occurs == Occurs::at_least_once)
      synopsis += ' ' + spelling_of(parameter) + (repeats ? "..." : "");
    items += item(spelling_of(parameter) + (repeats ? "..." : ""), parameter.help);
  }
  return fmt::format(".SS {}\n{}.\n{}", roff(synopsis), roff(command.summary), items);
}

template <NamedEntries Entries>
std::string section_for(std::string_view title, const Entries& entries) {
  std::string text = fmt::format(".SH {}\n", title);
  for (const auto& entry : entries) text += item(entry.name, entry.summary);
  return text;
}

}  // namespace

std::string manual_page() {
  std::string page = fmt::format(R"(.TH EDGECASE 1 "" "edgecase {}"
.nh
.ad l
.SH NAME
edgecase \- a testbed for robust geometry
.SH SYNOPSIS
\fBedgecase\fR \fICOMMAND\fR [\fIARGUMENT\fR]... [\fB\-\-json\fR]
.SH DESCRIPTION
{}
Start with \fBedgecase run quick\fR.
With \fB\-\-json\fR, standard output is one JSON object. Progress and warnings go to standard error.
.SH COMMANDS
)",
                                 version(), roff(program_summary));
  for (const Command& command : commands()) page += section_for(command);
  page += section_for("WORKLOADS", workloads()) + section_for("BACKENDS", backends()) +
          section_for("KERNELS", kernels()) + section_for("SUITES", built_in_suites());
  page +=
      ".SH EXIT STATUS\n" + item("0", "Done, and valid. For run: no kernel broke its promise.") +
      item("1", "A verdict other than valid, a broken promise, a failure that fuzz found, or a regression.") +
      item("2", "Wrong usage or refused input. Nothing is overwritten.");
  return page +
         ".SH SEE ALSO\nThe manual, which starts at share/doc/edgecase/README.md under the installation's "
         "prefix.\n";
}

}  // namespace edgecase::cli
