#include "edgecase/report/page/parts.hpp"

namespace edgecase::reporting {
namespace {

Html snapping_row(const StudySummary& study, const KernelSummary& kernel) {
  const Price& price = kernel.outcomes.price;
  const Ratio& cost = kernel.cost;
  const Html time = cost.has_interval() ? html("{}{} <small>of {}'s</small>", factor_text(cost.value),
                                               kernel.inlined ? "" : "†", study.baseline_kernel)
                                        : Html();
  return html(
      R"(<tr{}><th scope="row">{} <small>{}</small></th><td>{}</td>{}<td>{}/{} <small>{}</small></td>)"
      "<td>{} <small>{}</small></td><td>{}</td></tr>\n",
      tags({.workload = study.workload, .kernel = kernel.name}), study.subject,
      study.title.substr(study.subject.size()), kernel.name,
      rate_cell({price.invalid_on_input, price.judged_on_input}), count_text(price.inputs_with_merges),
      count_text(price.inputs),
      price.merged_points == 0 ? "" : "(" + counted(price.merged_points, "point") + ")",
      bound_text(price.max_displacement), price.most_displaced_input, time);
}

Html doubles_row(const StudySummary& study, const KernelSummary& kernel) {
  return html("<tr{}><th scope=\"row\">{} <small>{}</small></th><td>{}</td>{}</tr>\n",
              tags({.workload = study.workload, .kernel = kernel.name}), study.subject,
              study.title.substr(study.subject.size()), kernel.name,
              rate_cell({kernel.outcomes.lost_in_doubles, kernel.outcomes.constructed}));
}

}  // namespace

Sections snapping_sections(const Analysis& analysis) {
  Html snapped, narrowed, doubles;
  for (const StudySummary* study : shown_studies(analysis)) {
    for (const KernelSummary& kernel : study->kernels) {
      if (kernel.outcomes.price.inputs > 0)
        (kernel.promise == Promise::rounded ? snapped : narrowed) += snapping_row(*study, kernel);
      if (study->asks_signs && kernel.outcomes.constructed > 0) doubles += doubles_row(*study, kernel);
    }
  }
  Html body;
  snapped += narrowed;
  if (!snapped.empty()) {
    body = table(
        "plain",
        html("<b>Rounded input.</b> A kernel that rounds is judged on the input as it rounded it. This is "
             "what that costs, with each input counted once. Moves are in the units of the input named."),
        html("<th>workload</th><th>kernel</th><th>wrong on the original coordinates</th>"
             "<th>inputs with merged points</th><th>furthest move</th><th>time</th>"),
        snapped);
  }
  if (!doubles.empty()) {
    body += table("plain",
                  html("<b>Rounded output.</b> Of the valid outputs with new points, those that stop being "
                       "valid once the points are written as doubles. Exact signs do not prevent that."),
                  html("<th>workload</th><th>kernel</th><th>not valid as doubles</th>"), doubles);
  }
  return body.empty() ? Sections() : Sections{{"snapping", "The price of snapping", body}};
}

}  // namespace edgecase::reporting
