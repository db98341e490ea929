#include <algorithm>

#include "edgecase/report/conclusions/advice.hpp"
#include "edgecase/report/page/parts.hpp"

namespace edgecase::reporting {
namespace {

bool has_any_interval(const std::map<std::string, Ratio>& ratios) {
  return std::ranges::any_of(ratios, [](const auto& entry) { return entry.second.has_interval(); });
}

Html kernel_chart(const StudySummary& study, const KernelCosts& costs) {
  return for_each_backend(study.backends, [&](const std::string& backend, const Html& attributes) {
    const std::map<std::string, Ratio>& ratios = costs.on(backend);
    std::vector<RatioRow> rows;
    for (const KernelSummary& kernel : study.kernels) {
      if (!ratios.contains(kernel.name)) continue;
      const Ratio& ratio = ratios.at(kernel.name);
      rows.push_back({timed_name(kernel.name, costs.inlined), ratio, counted(ratio.inputs, "input"),
                      ratio.finding(), tags({.kernel = kernel.name})});
    }
    return ratio_chart(html("<b>{}: time by kernel,</b> against {} where both are valid{}.{} {}",
                            costs.title(), timed_name(costs.baseline, costs.inlined),
                            has_any_interval(ratios) ? "" : ": too few inputs to tell", chosen_backend(),
                            simd_sentence(costs)),
                       rows, study_tags(study) += attributes);
  });
}

Html backend_chart(const StudySummary& study, const Ranking& ranking, std::string (*figure)(double)) {
  if (ranking.standings.empty()) return {};
  std::vector<RatioRow> rows;
  rows.reserve(ranking.standings.size());
  for (const Standing& standing : ranking.standings) {
    rows.push_back({study.label_of_backend(standing.name), standing.ratio, figure(standing.typical),
                    standing.finding, tags({.backend = standing.name})});
  }
  return ratio_chart(
      html("<b>{}: {} by backend,</b> {}on {}{}", study.title, ranking.measure,
           study.asks_signs ? "under " + timed_name(ranking.kernel, ranking.inlined) + " " : "",
           counted(rows[0].ratio.inputs, "input"),
           &ranking == &study.memory || ranking.has_intervals() ? "" : ": too few to tell"),
      rows, tags({.workload = study.workload, .kernel = ranking.kernel}));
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
    for (const KernelCosts& costs : study->kernel_costs)
      charts.add(kernel_chart(*study, costs), has_any_interval(costs.ratios));
    charts.add(backend_chart(*study, study->speed, seconds_text), study->speed.has_intervals());
    for (const Ranking& phase : study->phases)
      charts.add(backend_chart(*study, phase, seconds_text), phase.has_intervals());
    for (const Ranking& events : study->events)
      charts.add(backend_chart(*study, events, number_text), events.has_intervals());
  }
  return charts.section(
      "time", "Time",
      html("Ratios of times on the clock with their 95% intervals, on a logarithmic axis. A "
           "hollow dot is not told apart from the reference: {}. † marks a kernel that is not "
           "inlined, and pays an indirect call for each sign; no ratio mixes the two. {}",
           finding_key(), storing_sentence(analysis.answer.storing_studies)));
}

Sections memory_sections(const Analysis& analysis) {
  CostCharts charts;
  for (const StudySummary* study : shown_studies(analysis))
    charts.add(backend_chart(*study, study->memory, bytes_text), study->memory.has_intervals());
  return charts.section(
      "memory", "Memory",
      html("The connectivity that each backend holds at the end, without positions, against the smallest. "
           "The bytes are geometric means over the inputs. {}",
           storing_sentence(analysis.answer.storing_studies)));
}

}  // namespace edgecase::reporting
