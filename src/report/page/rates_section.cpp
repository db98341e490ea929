#include <map>
#include <set>

#include "edgecase/report/page/parts.hpp"

namespace edgecase::reporting {
namespace {

constexpr std::size_t most_families = 40;

/// A row has the tally that `tally_of` gives for each kernel, or null if the kernel did not run there.
Html rate_row(const StudySummary& study, std::string_view name,
              const std::invocable<KernelSummary> auto& tally_of) {
  Html cells;
  for (const KernelSummary& kernel : study.kernels) {
    const Html attributes = tags({.kernel = kernel.name});
    const Tally* tally = tally_of(kernel);
    cells +=
        tally == nullptr ? html("<td{}></td>", attributes) : rate_cell(tally->failure_rate(), attributes);
  }
  return html("<tr><th scope=\"row\">{}</th>{}</tr>\n", name, cells);
}

Html rate_heading(const StudySummary& study, std::string_view text) {
  return html(R"(<tr class="heading"><th colspan="{}">{}</th></tr>)", study.kernels.size() + 1, text);
}

/// Those with the most failures first.
std::vector<std::string> families_of(const StudySummary& study) {
  std::map<std::string, std::size_t> failures;
  for (const KernelSummary& kernel : study.kernels) {
    for (const auto& [family, outcomes] : kernel.by_family) failures[family] += outcomes.tally.failed();
  }
  return keys_by_count(failures);
}

Html size_rows(const StudySummary& study) {
  std::set<std::uint64_t> decades;
  for (const KernelSummary& kernel : study.kernels) {
    for (const auto& [decade, tally] : kernel.by_size) decades.insert(decade);
  }
  Html rows = rate_heading(study, "by size");
  for (const std::uint64_t decade : decades) {
    rows += rate_row(study, count_text(decade) + "–" + count_text(10 * decade - 1),
                     [&](const KernelSummary& kernel) {
                       return kernel.by_size.contains(decade) ? &kernel.by_size.at(decade) : nullptr;
                     });
  }
  return rows;
}

Html rate_table(const StudySummary& study) {
  Html rows =
      rate_row(study, "all inputs", [](const KernelSummary& kernel) { return &kernel.outcomes.tally; });
  const std::vector<std::string> families = families_of(study);
  rows += rate_heading(study, "by family");
  for (const std::string& family : first_of(families, most_families)) {
    rows += rate_row(study, family, [&](const KernelSummary& kernel) {
      return kernel.by_family.contains(family) ? &kernel.by_family.at(family).tally : nullptr;
    });
  }
  if (families.size() > most_families)
    rows += rate_heading(study, "Showing " + share(most_families, families.size(), "row") + ".");
  rows += size_rows(study);
  return table("rates", html("<b>{}:</b> inputs that failed, with 95% intervals", study.title),
               html("<th></th>{}", kernel_headings(study)), rows, tags({.workload = study.workload}));
}

}  // namespace

Sections rate_sections(const Analysis& analysis) {
  Html tables, few;
  Phrases clean;
  for (const StudySummary* study : shown_studies(analysis)) {
    if (study->failures.empty()) {
      clean.push_back(fmt::format("{} ({})", study->title, counted(study->inputs, "input")));
    } else {
      (study->inputs >= fewest_inputs || tables.empty() ? tables : few) += rate_table(*study);
    }
  }
  if (tables.empty()) return {};
  Html body = html(
      R"(<p class="note">An input counts once, and fails if any backend fails on it. On a bar from 0 to 100%, the dot is )"
      "the rate and the stripe its Wilson interval. Sizes may differ in their mix of families.</p>"
      R"(<div class="tables">{}</div>)",
      tables);
  if (!few.empty()) {
    body += html(
        R"(<details><summary>Workloads with under {} inputs</summary><div class="tables">{}</div></details>)",
        fewest_inputs, few);
  }
  if (!clean.empty())
    body += html(R"(<p class="note">Nothing failed in {}.</p>)", listed(clean, most_families));
  return {{"rates", "Failure rates", body}};
}

}  // namespace edgecase::reporting
