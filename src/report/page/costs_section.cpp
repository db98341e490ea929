#include <algorithm>

#include "edgecase/report/page/parts.hpp"

namespace edgecase::reporting {
namespace {

Html kernel_chart(const StudySummary& study) {
  std::vector<RatioRow> rows;
  std::string baseline;
  for (const KernelSummary& kernel : study.kernels) {
    if (kernel.name == study.baseline_kernel) baseline = timed_name(kernel);
    if (kernel.cost.inputs == 0) continue;
    rows.push_back({timed_name(kernel), kernel.cost, counted(kernel.cost.inputs, "input"),
                    !kernel.cost.differs(), tags({.kernel = kernel.name})});
  }
  const bool has_interval = std::ranges::any_of(rows, &Ratio::has_interval, &RatioRow::ratio);
  return ratio_chart(html("<b>{}: time by kernel,</b> against {} where both are valid{}", study.title,
                          baseline, has_interval ? "" : ": too few inputs to tell"),
                     rows, tags({.workload = study.workload}));
}

Html backend_chart(const StudySummary& study, const Ranking& ranking, std::string (*figure)(double)) {
  if (ranking.standings.empty()) return {};
  std::vector<RatioRow> rows;
  rows.reserve(ranking.standings.size());
  for (const Standing& standing : ranking.standings) {
    rows.push_back({standing.name, standing.ratio, figure(standing.typical), standing.tied,
                    tags({.backend = standing.name})});
  }
  const KernelSummary& kernel = *std::ranges::find(study.kernels, ranking.kernel, &KernelSummary::name);
  return ratio_chart(html("<b>{}: {} by backend,</b> {}on {}{}", study.title, ranking.measure,
                          study.asks_signs ? "under " + timed_name(kernel) + " " : "",
                          counted(rows[0].ratio.inputs, "input"),
                          &ranking == &study.memory || ranking.has_intervals() ? "" : ": too few to tell"),
                     rows, tags({.workload = study.workload, .kernel = kernel.name}));
}

/// The charts of a section. Those with too few inputs for an interval are folded away.
struct CostCharts {
  Html with_intervals, without_intervals;

  void add(const Html& chart, bool has_intervals) {
    (has_intervals ? with_intervals : without_intervals) += chart;
  }

  Sections section(const char* anchor, const char* heading, const Html& introduction) const {
    if (with_intervals.empty() && without_intervals.empty()) return {};
    Html body = html(R"(<p class="note">{}</p><div class="charts">{}</div>)", introduction,
                     with_intervals.empty() ? without_intervals : with_intervals);
    if (!with_intervals.empty() && !without_intervals.empty()) {
      body += html(
          R"(<details><summary>Workloads with under {} inputs to compare</summary><div class="charts">{}</div></details>)",
          fewest_inputs, without_intervals);
    }
    return {{anchor, heading, body}};
  }
};

}  // namespace

Sections time_sections(const Analysis& analysis) {
  CostCharts charts;
  for (const StudySummary* study : shown_studies(analysis)) {
    charts.add(kernel_chart(*study),
               std::ranges::any_of(study->kernels, &Ratio::has_interval, &KernelSummary::cost));
    charts.add(backend_chart(*study, study->speed, seconds_text), study->speed.has_intervals());
    for (const Ranking& phase : study->phases)
      charts.add(backend_chart(*study, phase, seconds_text), phase.has_intervals());
    for (const Ranking& events : study->events)
      charts.add(backend_chart(*study, events, number_text), events.has_intervals());
  }
  return charts.section("time", "Time",
                        Html("Ratios with their 95% intervals, on a logarithmic axis. A hollow dot ties with "
                             "the reference, or has too few inputs to tell. † marks a kernel that is not "
                             "inlined: its time includes an indirect call for each sign."));
}

Sections memory_sections(const Analysis& analysis) {
  CostCharts charts;
  for (const StudySummary* study : shown_studies(analysis))
    charts.add(backend_chart(*study, study->memory, bytes_text), study->memory.has_intervals());
  return charts.section(
      "memory", "Memory",
      Html("The connectivity that each backend holds at the end, without positions, against the smallest. "
           "The bytes are geometric means over the inputs."));
}

}  // namespace edgecase::reporting
