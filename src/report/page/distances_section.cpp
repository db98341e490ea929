#include <algorithm>

#include "edgecase/report/page/parts.hpp"

namespace edgecase::reporting {
namespace {

constexpr std::size_t most_figures = 24;
/// A rate from fewer queries is mostly noise.
constexpr std::uint64_t fewest_queries = 20;

/// The decades that are drawn, and where.
struct DecadeAxis {
  int first = 0;
  int last = -1;

  double step() const { return 100.0 / (last - first + 1); }
  double x(int decade) const { return step() * (decade - first); }
};

DecadeAxis axis_of(const AtlasFigure& figure) {
  std::vector<int> decades;
  for (const Panel& panel : figure.panels) {
    for (const auto& [decade, counts] : panel.survey.by_distance) {
      if (counts.queries >= fewest_queries) decades.push_back(decade);
    }
  }
  return decades.empty() ? DecadeAxis{} : DecadeAxis{std::ranges::min(decades), std::ranges::max(decades)};
}

Html ticks(const DecadeAxis& axis) {
  const int every = (axis.last - axis.first) / 5 + 1;
  Html labels;
  for (int decade = axis.first + 1; decade <= axis.last; ++decade) {
    if (decade % every == 0)
      labels += html(R"(<text x="{:.1f}%" y="75%">1e{}</text>)", axis.x(decade), decade);
  }
  return html(R"(<svg class="ticks">{}</svg>)", labels);
}

Html bar(const DecadeAxis& axis, int decade, const SignCounts& counts) {
  const auto rect = [&](std::string_view kind, double top, double height) {
    return html(R"(<rect class="{}" x="{:.1f}%" width="{:.2f}%" y="{:.1f}%" height="{:.1f}%"/>)", kind,
                axis.x(decade), 0.9 * axis.step(), top, height);
  };
  Html parts = rect("band", 0, 100);
  double top = 100;
  for (const auto& [kind, count] : {std::pair("opposite", counts.opposite + counts.missed_zero),
                                    {"false-zero", counts.false_zero},
                                    {"rounding", counts.changed_by_rounding}}) {
    const double height = 100 * static_cast<double>(count) / static_cast<double>(counts.queries);
    if (count > 0) parts += rect(kind, top -= height, height);
  }
  return html("<g><title>1e{} to 1e{}: {} wrong of {}</title>{}</g>", decade, decade + 1,
              count_text(counts.wrong()), count_text(counts.queries), parts);
}

Html figure_of(const AtlasFigure& figure) {
  const DecadeAxis axis = axis_of(figure);
  Html rows;
  for (const auto& [kernels, survey, names] : merge_equal(figure.panels)) {
    Html bars;
    for (const auto& [decade, counts] : survey->by_distance) {
      if (counts.queries >= fewest_queries) bars += bar(axis, decade, counts);
    }
    const SignCounts& all = survey->counts;
    rows += html(R"(<tr{}><th scope="row">{}</th><td class="bars"><svg>{}</svg></td>)"
                 "<td>{}</td><td>{}</td><td>{}</td><td>{}</td></tr>\n",
                 tags("kernel", names), kernels, bars, count_text(all.opposite + all.missed_zero),
                 count_text(all.false_zero), count_text(all.changed_by_rounding), count_text(all.queries));
  }
  return table("distances",
               html("<b>{} on {},</b> {}", figure.predicate, figure.input, counted(figure.inputs, "input")),
               html(R"(<th>kernel</th><th class="bars">{}</th><th>wrong side</th><th>false zero</th>)"
                    "<th>by rounding</th><th>calls</th>",
                    ticks(axis)),
               rows, tags({.workload = figure.workload}));
}

}  // namespace

Sections distance_sections(const Analysis& analysis) {
  const std::vector<AtlasFigure>& figures = analysis.atlas.distances;
  if (figures.empty()) return {};
  Html body = html(
      "<p>Each bar is one decade of the true distance from the point to the line, plane, circle or sphere, "
      "in the input's units, and its full height is all the calls at that distance. A tolerance trades signs "
      "on the wrong side for false zeros. The totals depend on how the input spreads its distances; they "
      "also count the decades with under {} calls, which are not drawn.</p>"
      R"(<p class="legend"><span><i class="opposite"></i>wrong side: the opposite sign, or a missed zero</span>)"
      R"(<span><i class="false-zero"></i>false zero</span>)"
      R"(<span><i class="rounding"></i>right only for the rounded points</span></p>)",
      fewest_queries);
  for (const AtlasFigure& figure : first_of(figures, most_figures)) body += figure_of(figure);
  return {{"distances", "Atlas: wrong signs by distance",
           body += truncation_note(most_figures, figures.size(), "figure")}};
}

}  // namespace edgecase::reporting
