#include "edgecase/report/conclusions/league.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace edgecase::reporting {
namespace {

constexpr std::string_view no_figure = "–";

std::string table_sentence(const LeagueTable& table) {
  Phrases exact, rounding, failing;
  for (const LeagueRow& row : table.rows) {
    const Rate failures = row.failures();
    if (failures.whole == 0) continue;
    if (failures.part > 0) {
      failing.push_back(
          fmt::format("{} on {} of {}", row.name(), count_text(failures.part), count_text(failures.whole)));
    } else {
      const std::string name = failures.whole == table.inputs
                                   ? row.name()
                                   : fmt::format("{} (on {})", row.name(), count_text(failures.whole));
      (row[Outcome::rounding].inputs > 0 ? rounding : exact).push_back(name);
    }
  }
  std::string text = fmt::format("{}, {}.", table.title(), inputs_text(table));
  for (const auto& [lead, names] :
       {std::pair("Exact", &exact), {"Within their own tolerance", &rounding}, {"Failed", &failing}}) {
    if (!names->empty()) text += fmt::format(" {}: {}.", lead, joined(*names, ", "));
  }
  return text;
}

std::string timing_note(const League& league, const LeagueTable& table) {
  if (!league.compares_times)
    return "Times are not compared, since the runs were made on different machines.";
  if (table.reference.empty()) {
    return fmt::format(
        "Times are not compared: that takes {} inputs that last {:g} ms ({:g} ms for n below {}).",
        fewest_inputs, shortest_timed_seconds * 1e3, shortest_seconds_at_any_size * 1e3,
        count_text(smallest_timed_size));
  }
  return fmt::format("Time is against {}, which typically took {} on the {} that were timed.",
                     table.reference, seconds_text(table.reference_seconds),
                     counted(table.timed_inputs.size(), "input"));
}

}  // namespace

std::string inputs_text(const LeagueTable& table) {
  const Phrases& varied = table.varied_settings;
  return counted(table.inputs, "input") +
         (varied.empty() ? "" : " that differ in " + listed(varied, varied.size()));
}

Phrases league_sentences(const League& league) {
  Phrases sentences;
  for (const LeagueTable& table : league.tables) sentences.push_back(printable(table_sentence(table)));
  if (!league.missing.empty()) sentences.push_back(printable(missing_sentence(league)));
  return sentences;
}

std::string missing_sentence(const League& league) {
  if (league.missing.empty()) return {};
  return "Missing, since not installed: " + listed(league.missing, league.missing.size()) + ".";
}

Phrases league_method() {
  return {
      "Every output is judged in exact arithmetic. It is exact if every invariant holds, once conventions "
      "such as clockwise faces are set aside; rounding if it is within the row's tolerance of a valid "
      "output; and wrong if it is further. Errors and tolerances are over the input's extent. An error is "
      "gross if no small movement mends the output, as when a face is missing.",
      "Each row is graded by its own claims: its tolerance, the invariants that it does not promise, and its "
      "domain. An input outside that domain is in no share, so rows with different domains saw different "
      "inputs. A failure breaks a promise only if one was made. Each input counts once, by its worst outcome "
      "on any backend. The shares describe these inputs, and are no estimate for other data.",
      fmt::format(
          "Time is a geometric mean of ratios on the same inputs: those on which every row with a time was "
          "exact or within its tolerance, and took at least {:g} ms ({:g} ms for n below {}) or was "
          "repeated. "
          "It takes {} such inputs. So it leaves out the inputs that any of those rows failed on.",
          shortest_timed_seconds * 1e3, shortest_seconds_at_any_size * 1e3, count_text(smallest_timed_size),
          fewest_inputs)};
}

std::string league_note(const League& league, const LeagueTable& table) {
  Phrases others, own_terms, over_limit, untimed, other_dispatch;
  for (const LeagueRow& row : table.rows) {
    const auto add = [&](Phrases& phrases, std::size_t inputs) {
      if (inputs > 0) phrases.push_back(fmt::format("{} on {}", row.name(), counted(inputs, "input")));
    };
    add(others, row.time && !row.has_common_inputs ? row.time->inputs : 0);
    add(own_terms, row.exact_on_own_terms);
    add(over_limit, row.over_limit);
    if (!row.time && !row.is_too_quick && !table.reference.empty() && row.judged() > 0)
      (row.has_other_dispatch ? other_dispatch : untimed).push_back(row.name());
  }
  std::string note = timing_note(league, table);
  const auto append = [&](std::string_view lead, const Phrases& phrases) {
    if (!phrases.empty()) note += fmt::format(" {}: {}.", lead, joined(phrases, ", "));
  };
  append("No time, since too few of the timed inputs were in its domain and answered rightly", untimed);
  append("No time, since only one of it and " + table.reference + " has its kernel inlined", other_dispatch);
  if (std::ranges::any_of(table.rows, &LeagueRow::is_too_quick))
    note += " “Too quick” rows got the timed inputs right, in too short a time to measure.";
  append("* Timed on other inputs, which it shares with " + table.reference, others);
  if (std::ranges::any_of(table.rows, &LeagueRow::includes_round_trip))
    note += " † Includes the round trip to the program, and so is too high.";
  append(
      "‡ Counts, with no measured error, outputs that are valid only on the input as the kernel rounded it, "
      "or "
      "only until their new points are written as doubles",
      own_terms);
  append("Over a limit of time or memory, and so in no share", over_limit);
  return note;
}

std::string outcome_share_text(const LeagueRow& row, Outcome outcome) {
  if (row.judged() == 0) return std::string(no_figure);
  return percent(row[outcome].inputs, row.judged()) +
         (outcome == Outcome::rounding && row.exact_on_own_terms > 0 ? "‡" : "");
}

std::string worst_error_text(const LeagueRow& row) {
  if (row.worst_error == 0) return std::string(no_figure);
  if (row.worst_error == gross_error) return "gross";
  // A fault that any movement mends has the least positive double as its error.
  constexpr double least_shown = 1e-300;
  return row.worst_error < least_shown ? fmt::format("<{:g}", least_shown) : bound_text(row.worst_error);
}

std::string time_marks(const LeagueRow& row) {
  return std::string(row.has_common_inputs ? "" : "*") + (row.includes_round_trip ? "†" : "");
}

std::string league_time_text(const LeagueRow& row) {
  if (!row.time) return std::string(row.is_too_quick ? "too quick" : no_figure);
  return factor_text(row.time->value) + time_marks(row);
}

std::string tolerance_text(const LeagueRow& row) {
  Phrases texts;
  texts.reserve(row.tolerances.size());
  for (const double tolerance : row.tolerances) texts.push_back(fmt::format("{:g}", tolerance));
  return texts.empty() ? std::string(no_figure) : joined(texts, " or ");
}

}  // namespace edgecase::reporting
