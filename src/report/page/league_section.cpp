#include <algorithm>
#include <cctype>
#include <map>

#include "edgecase/report/conclusions/league.hpp"
#include "edgecase/report/page/league_parts.hpp"
#include "edgecase/report/page/parts.hpp"

namespace edgecase::reporting {
namespace {

/// "3.11.1" for the contestant geos at "GEOS 3.11.1".
std::string short_version(const LeagueRow& row) {
  const std::string name = row.contestant + ' ';
  const auto are_alike = [](unsigned char a, unsigned char b) { return std::tolower(a) == std::tolower(b); };
  const bool repeats_name = std::ranges::equal(row.version.substr(0, name.size()), name, are_alike);
  return row.version.substr(repeats_name ? name.size() : 0);
}

/// A row of the table. Each of its cells of failures adds its example to `examples`.
Html league_row(const LeagueTable& table, std::size_t position, const std::string& table_anchor,
                Html& examples) {
  const LeagueRow& row = table.rows[position];
  Html shares;
  for (const Outcome outcome : all_outcomes) {
    const LeagueCell& cell = row[outcome];
    Html text(outcome_share_text(row, outcome));
    if (cell.trial) {
      const std::string anchor = fmt::format("{}-{}-{}", table_anchor, position, static_cast<int>(outcome));
      text = html(R"(<a href="#{}">{}</a>)", anchor, text);
      examples += league_example(table, row, outcome, anchor, table_anchor);
    }
    const char* kind = cell.inputs == 0 ? "nil" : !is_acceptable(outcome) ? "failed" : "";
    if (outcome == Outcome::exact && cell.inputs > 0 && cell.inputs == row.judged()) kind = "valid";
    shares += html(R"(<td class="count {}" title="{}">{}</td>)", kind,
                   share(cell.inputs, row.judged(), "input"), text);
  }
  const std::string time_detail = row.time ? "on " + counted(row.time->inputs, "input") : "not timed";
  const std::string interval = row.time && row.time->low < row.time->high ? interval_text(*row.time) : "";
  return html(
      R"(<tr><th scope="row">{} <small title="{}">{}</small></th>{}<td class="count">{}</td>)"
      R"(<td class="count" title="{}">{}<small>{}</small></td><td>{}</td><td class="count">{}</td><td class="count {}">{}</td>)"
      "<td>{}<small>{}</small></td></tr>\n",
      row.name(), row.version, short_version(row), shares, worst_error_text(row), time_detail,
      league_time_text(row), interval, row.language, count_text(row.judged()),
      row.unsupported == 0 ? "nil" : "", count_text(row.unsupported), tolerance_text(row),
      row.ignored.empty() ? "" : " ignores " + joined(row.ignored, ", "));
}

Html timed_inputs_list(const LeagueTable& table) {
  constexpr std::size_t most_listed_inputs = 200;
  if (table.timed_inputs.empty()) return {};
  return html(R"(<details><summary>The timed inputs</summary><p class="note">{}.</p></details>)",
              listed(table.timed_inputs, most_listed_inputs));
}

Html league_table(const League& league, const LeagueTable& from, const std::string& anchor) {
  Html head = html("<th>contestant</th>"), rows, examples;
  for (const Outcome outcome : all_outcomes) head += html(R"(<th class="count">{}</th>)", name_of(outcome));
  head +=
      html(R"(<th class="count">worst error</th><th class="count">time</th><th>language</th>)"
           R"(<th class="count">inputs judged</th><th class="count">outside domain</th><th>tolerance</th>)");
  for (std::size_t row = 0; row < from.rows.size(); ++row) rows += league_row(from, row, anchor, examples);
  const Html about = tags({.workload = from.workload});
  return html(R"({}{}<div class="league-notes"{}><div><p class="note">{}</p>{}</div>{}</div>)",
              table("plain league", html("<b>{}:</b> {}", from.title(), inputs_text(from)), head, rows,
                    html(R"( id="{}"{})", anchor, about)),
              examples, about, league_note(league, from), timed_inputs_list(from), league_plot(from));
}

Html promises_in(const League& league, const std::string& subject) {
  std::map<std::string, std::string> promises;
  for (const LeagueTable& table : league.tables) {
    if (table.subject != subject) continue;
    for (const LeagueRow& row : table.rows) promises[row.name()] = row.promise;
  }
  Html items;
  for (const auto& [name, promise] : promises)
    items += html("<dt>{}</dt><dd>{}</dd>", name, promise.empty() ? "Not stated." : promise);
  return html(R"(<h3>What each promises</h3><dl class="facts promises">{}</dl>)", items);
}

Section league_introduction(const League& league) {
  Html body;
  if (!league.tables.empty()) {
    body = html(
        "<p>Each table gives the share of inputs on which a contestant was <b>exact</b>, was off by no more "
        "than its own tolerance (<b>rounding</b>), was <b>wrong</b> by more, or gave no output. The fewest "
        "failures come first. Follow an underlined share to a small input that shows it.</p>"
        "<p>Rows are graded by their own claims, and those with different domains saw different inputs.</p>");
    Html method;
    for (const std::string& paragraph : league_method()) method += html("<p>{}</p>", paragraph);
    body += html("<details><summary>How the tables are made</summary>{}</details>", method);
  }
  if (!league.missing.empty()) body += html(R"(<p class="costly">{}</p>)", missing_sentence(league));
  return {"league", "Which contestants can I trust?", body, "The league"};
}

}  // namespace

Sections league_sections(const Analysis& analysis) {
  const League& league = analysis.league;
  if (league.empty()) return {};
  Sections sections = {league_introduction(league)};
  const std::vector<LeagueTable>& tables = league.tables;
  for (std::size_t i = 0; i < tables.size(); ++i) {
    const std::string& subject = tables[i].subject;
    if (i == 0 || tables[i - 1].subject != subject)
      sections.push_back({fmt::format("league-{}", sections.size()), subject, {}});
    sections.back().body += league_table(league, tables[i], fmt::format("table-{}", i + 1));
    if (i + 1 == tables.size() || tables[i + 1].subject != subject)
      sections.back().body += promises_in(league, subject);
  }
  return sections;
}

}  // namespace edgecase::reporting
