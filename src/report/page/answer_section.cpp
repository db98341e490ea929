#include <algorithm>

#include "edgecase/report/conclusions/advice.hpp"
#include "edgecase/report/conclusions/conclusions.hpp"
#include "edgecase/report/page/parts.hpp"

namespace edgecase::reporting {
namespace {

constexpr std::size_t most_answers = 40;
constexpr std::size_t most_findings = 16;
constexpr std::size_t most_cost_columns = 2;
constexpr std::size_t most_time_columns = 4;

Html candidate_row(const Choice& choice, const Candidate& candidate, const Html& cells) {
  const bool is_decided = choice.basis != Choice::Basis::untimed && choice.basis != Choice::Basis::noisy;
  const bool is_chosen = is_decided && std::ranges::count(choice.chosen, candidate.name) > 0;
  return html(R"(<tr class="{}"><th scope="row">{}{}{}</th>{}</tr>)", is_chosen ? "chosen" : "",
              candidate.name, candidate.is_control ? html(" <small>a control</small>") : Html(),
              candidate.is_at_fault ? html(R"( <span class="costly">✗</span>)") : Html(), cells);
}

Html ratio_cell(const Ratio& ratio, const Html& attributes = {}) {
  if (ratio.low == 1 && ratio.high == 1) return html(R"(<td class="count tie"{}>1×</td>)", attributes);
  return html(R"(<td class="count{}"{}>{}{} <small>{}</small></td>)",
              ratio.finding() == Finding::equal ? " tie" : "", attributes, finding_mark(ratio.finding()),
              factor_text(ratio.value), interval_text(ratio));
}

Html failures_cell(const Candidate& kernel, const std::string& backend, const Html& attributes) {
  if (kernel.is_only_swept)
    return html(R"(<td class="count"{}><a href="#sweeps">by value</a></td>)", attributes);
  const auto own = kernel.failures_by_backend.find(backend);
  if (!backend.empty() && own == kernel.failures_by_backend.end()) return html("<td{}></td>", attributes);
  const Rate& rate = backend.empty() ? kernel.failures : own->second;
  return html(R"(<td class="count"{}><span class="{}">{}/{}</span> <small>{}</small>{}</td>)", attributes,
              rate.part > 0 ? "costly" : "", count_text(rate.part), count_text(rate.whole),
              interval_text(rate),
              kernel.study.empty() ? Html() : html(R"(<small class="study">in {}</small>)", kernel.study));
}

Html cost_cell(const KernelCosts& costs, const std::string& kernel, const std::string& backend,
               const Html& attributes) {
  if (kernel == costs.baseline) return ratio_cell({}, attributes);
  const auto found = costs.on(backend).find(kernel);
  const bool is_known = found != costs.on(backend).end() && found->second.has_interval();
  return is_known ? ratio_cell(found->second, attributes) : html("<td{}></td>", attributes);
}

/// The columns of times: for each study the dispatch that compares most kernels, all against one baseline.
std::vector<KernelCosts> cost_columns(std::vector<KernelCosts> all) {
  const auto compared = [](const KernelCosts& costs) {
    return std::pair(costs.baseline == usual_baseline_kernel, costs.ratios.size());
  };
  sort_by(all, compared, std::greater{});
  std::vector<KernelCosts> columns;
  for (const KernelCosts& costs : all) {
    const bool is_new = std::ranges::count(columns, costs.study, &KernelCosts::study) == 0;
    if (is_new && costs.baseline == all[0].baseline && columns.size() < most_cost_columns)
      columns.push_back(costs);
  }
  return columns;
}

/// What a column shows on one backend. A study may have run under its other dispatch alone there.
const KernelCosts& column_on(const std::string& backend, const KernelCosts& column,
                             const std::vector<KernelCosts>& all) {
  if (!column.on(backend).empty()) return column;
  const auto other = std::ranges::find_if(all, [&](const KernelCosts& costs) {
    return costs.study == column.study && costs.baseline == column.baseline && !costs.on(backend).empty();
  });
  return other == all.end() ? column : *other;
}

Html kernel_table(const Answer& answer, const Phrases& backends) {
  constexpr std::array promises = {"none", "exact", "rounds"};
  if (answer.kernel.candidates.empty()) return {};
  const std::vector<KernelCosts> costs = cost_columns(answer.costs);
  Html head = html(R"(<th>kernel</th><th>promise</th><th class="count">failed</th>)"), rows;
  bool shows_indirect = false;
  for (const KernelCosts& column : costs) {
    head += for_each_backend(backends, [&](const std::string& backend, const Html& attributes) {
      const bool inlined = column_on(backend, column, answer.costs).inlined;
      shows_indirect = shows_indirect || !inlined;
      return html(R"(<th class="count"{}>{}</th>)", attributes, timed_name(column.study, inlined));
    });
  }
  for (const Candidate& kernel : answer.kernel.candidates) {
    Html cells = html("<td>{}</td>", promises[static_cast<std::size_t>(kernel.promise)]);
    cells += for_each_backend(backends, [&](const std::string& backend, const Html& attributes) {
      return failures_cell(kernel, backend, attributes);
    });
    for (const KernelCosts& column : costs) {
      cells += for_each_backend(backends, [&](const std::string& backend, const Html& attributes) {
        return cost_cell(column_on(backend, column, answer.costs), kernel.name, backend, attributes);
      });
    }
    rows += candidate_row(answer.kernel, kernel, cells);
  }
  Html caption = html(
      "<b>Failures</b>{}",
      costs.empty() ? Html(".") : html("<b> and time</b> against {}: {}.", costs[0].baseline, finding_key()));
  if (shows_indirect) caption += Html(" † marks a column in which all are called indirectly.");
  return table("evidence", caption += chosen_backend(), head, rows);
}

Html backend_table(const Answer& answer) {
  const Choice& choice = answer.backend;
  const std::span timings = first_of(choice.timings, most_time_columns);
  if (choice.candidates.size() < 2 || answer.backends_only_store) return {};
  Html head = html("<th>backend</th>"), rows;
  for (const TimedStudy& timed : timings) head += html(R"(<th class="count">{}</th>)", timed.study);
  head += html(R"(<th class="count">memory</th>)");
  for (const Candidate& backend : choice.candidates) {
    Html cells;
    for (const TimedStudy& timed : timings) {
      const Standing* standing = timed.ranking.find(backend.name);
      cells += standing == nullptr ? html("<td></td>") : ratio_cell(standing->ratio);
    }
    cells += html(R"(<td class="count">{}</td>)", backend.memory ? factor_text(*backend.memory) : "");
    rows += candidate_row(choice, backend, cells);
  }
  const std::string part = timings.size() < choice.timings.size()
                               ? ", in " + share(timings.size(), choice.timings.size(), "ranking")
                               : "";
  return table("evidence",
               timings.empty()
                   ? html("<b>Memory,</b> against the first.")
                   : html("<b>Time</b> against the fastest{} ({}), <b>memory</b> against the first.", part,
                          finding_key()),
               head, rows);
}

Html advice_card(std::string_view question, const Advice& advice, const Html& evidence) {
  Html reasons;
  for (const std::string& reason : advice.reasons) reasons += html("<p>{}</p>", reason);
  return html(R"(<div class="advice"><h3><span>{}:</span> {}</h3>{}{}</div>)", question, advice.headline,
              reasons, evidence);
}

Html answer_panel(const Answer& answer, const Phrases& backends) {
  const Html cards =
      answer.kernel.candidates.empty() && answer.backend.candidates.empty()
          ? html(
                "<p>These records cannot say. It takes a suite of workloads, such as <code>quick</code>.</p>")
          : html("{}{}", advice_card("Backend", backend_advice(answer), backend_table(answer)),
                 advice_card("Arithmetic", kernel_advice(answer), kernel_table(answer, backends)));
  if (answer.workload.empty()) return html(R"(<div class="answer" data-answer="">{}</div>)", cards);
  return html(
      R"(<div class="answer" data-answer="{0}" hidden=""><p class="scope">For {0} alone.</p>{1}</div>)",
      printable(answer.workload), cards);
}

Html bullets(std::string_view kind, const Phrases& sentences) {
  Html items;
  for (const std::string& sentence : sentences) items += html("<li>{}</li>", sentence);
  return items.empty() ? Html() : html(R"(<ul class="{}">{}</ul>)", kind, items);
}

}  // namespace

Sections answer_sections(const Analysis& analysis) {
  Brief brief = brief_of(analysis);
  Html body = bullets("alarms", brief.alarms);
  if (!analysis.league.tables.empty()) {
    if (analysis.studies.empty()) return {};
    body += html(R"(<p class="note">From here on, only edgecase's own algorithms are compared.</p>)");
  }
  const Phrases backends = backends_in(analysis);
  body += pooled_note("The sentences here weigh all backends. The table of kernels is for the chosen one.");
  body += answer_panel(analysis.answer, backends);
  if (analysis.answers.size() > 1) {
    for (const Answer& answer : first_of(analysis.answers, most_answers))
      body += answer_panel(answer, backends);
  }
  if (const std::size_t all = brief.findings.size(); all > most_findings) {
    brief.findings.resize(most_findings);
    brief.findings.push_back(fmt::format("The other {} are under All findings.", all - most_findings));
  }
  body += bullets("findings", brief.findings);
  body += bullets("findings reservations", brief.reservations);
  return {{"answer", "Which backend and which arithmetic should I use, and why?", body, "The answer"}};
}

Sections finding_sections(const Analysis& analysis) {
  Html topics;
  for (const Topic& topic : conclude(analysis)) {
    Html sentences;
    for (const std::string& sentence : topic.sentences) sentences += html("<p>{}</p>\n", sentence);
    topics += html(R"(<div class="{}"><dt>{}</dt><dd>{}</dd></div>)", topic.alarming ? "alarming" : "",
                   topic.heading, sentences);
  }
  if (topics.empty() && !analysis.league.tables.empty()) return {};
  return {
      {"findings", "All findings",
       html(
           R"(<p class="note when-filtered">The filters do not apply to these sentences.</p><dl class="topics">{}</dl>)",
           topics)}};
}

}  // namespace edgecase::reporting
