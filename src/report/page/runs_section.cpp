#include "edgecase/report/page/parts.hpp"

namespace edgecase::reporting {
namespace {

constexpr std::size_t most_runs = 20;
constexpr std::size_t most_skipped = 50;

Html describe(const Run& run) {
  Html facts;
  for (const auto& [name, value] : {std::pair("suite", &run.suite),
                                    {"started", &run.started},
                                    {"machine", &run.machine},
                                    {"trials at once", &run.jobs},
                                    {"version", &run.version},
                                    {"build", &run.build},
                                    {"compiler", &run.compiler},
                                    {"flags", &run.flags}}) {
    if (!value->empty()) facts += html("<dt>{}</dt><dd>{}</dd>", name, *value);
  }
  for (const auto& [input, reason] : first_of(run.skipped, most_skipped))
    facts += html("<dt>skipped</dt><dd>{}: {}</dd>", input, reason);
  Html all = html(R"(<dl class="facts">{}</dl>{})", facts,
                  truncation_note(most_skipped, run.skipped.size(), "skipped input"));
  if (!run.suite_text.empty())
    all += html("<details><summary>The suite</summary><pre>{}</pre></details>\n", run.suite_text);
  return all;
}

}  // namespace

Sections run_sections(const Analysis& analysis) {
  Html body;
  if (analysis.runs.empty()) body = html("<p>No manifest came with these records.</p>");
  for (const Run& run : first_of(analysis.runs, most_runs)) body += describe(run);
  return {{"runs", "What ran and where", body += truncation_note(most_runs, analysis.runs.size(), "run")}};
}

}  // namespace edgecase::reporting
