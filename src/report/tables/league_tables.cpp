#include "edgecase/report/tables/league_tables.hpp"

#include <algorithm>
#include <map>

#include "edgecase/report/conclusions/league.hpp"
#include "edgecase/report/tables/csv.hpp"

namespace edgecase::reporting {
namespace {

Table standings_table(const League& league, const LeagueTable& from) {
  constexpr std::size_t most_timed_labels = 12;
  Table table{from.title(),
              inputs_text(from) + ". " + league_note(league, from),
              {{"contestant"}, {"version"}, {"language"}, {"judged", true}, {"outside domain", true}}};
  if (!from.timed_inputs.empty())
    table.note += " Timed: " + listed(from.timed_inputs, most_timed_labels) + ".";
  for (const Outcome outcome : all_outcomes) table.columns.push_back({std::string(name_of(outcome)), true});
  for (const char* heading : {"worst error", "tolerance", "time"}) table.columns.push_back({heading, true});
  table.columns.push_back({"ignores"});
  for (const LeagueRow& row : from.rows) {
    Row cells = {row.name(), row.version, row.language, count_text(row.judged()),
                 count_text(row.unsupported)};
    for (const Outcome outcome : all_outcomes) cells.push_back(outcome_share_text(row, outcome));
    cells.insert(cells.end(), {worst_error_text(row), tolerance_text(row), league_time_text(row),
                               joined(row.ignored, ", ")});
    table.rows.push_back(std::move(cells));
  }
  return table;
}

Table promises_table(const League& league) {
  std::map<std::pair<std::string, std::string>, Phrases> workloads;
  for (const LeagueTable& table : league.tables) {
    for (const LeagueRow& row : table.rows) {
      Phrases& some = workloads[{row.name(), row.promise}];
      if (std::ranges::count(some, table.workload) == 0) some.push_back(table.workload);
    }
  }
  Table table{"What each contestant promises", "", {{"contestant"}, {"in"}, {"promise"}}};
  for (const auto& [key, some] : workloads)
    table.rows.push_back({key.first, joined(some, ", "), key.second.empty() ? "Not stated." : key.second});
  return table;
}

Json league_row_json(const LeagueTable& table, const LeagueRow& row) {
  const auto text = [](const std::string& value) { return value.empty() ? Json() : Json(value); };
  const auto of_time = [&](auto Ratio::*field) { return row.time ? Json((*row.time).*field) : Json(); };
  Json json = {{"workload", text(table.subject)},
               {"group", text(table.group)},
               {"contestant", row.contestant},
               {"kernel", text(row.kernel)},
               {"version", text(row.version)},
               {"language", text(row.language)},
               {"installed", true},
               {"judged", row.judged()},
               {"unsupported", row.unsupported},
               {"over_limit", row.over_limit}};
  for (const Outcome outcome : all_outcomes) {
    std::string key(name_of(outcome));
    std::ranges::replace(key, ' ', '_');
    json[key] = row[outcome].inputs;
    json[key + "_share"] = row.judged() == 0 ? Json() : Json(Rate{row[outcome].inputs, row.judged()}.value());
  }
  json["exact_on_own_terms"] = row.exact_on_own_terms;
  json["worst_error"] = row.worst_error;
  json["time_ratio"] = of_time(&Ratio::value);
  json["time_low"] = of_time(&Ratio::low);
  json["time_high"] = of_time(&Ratio::high);
  json["time_against"] = row.time ? text(table.reference) : Json();
  json["timed_inputs"] = of_time(&Ratio::inputs);
  json["common_inputs"] = row.time ? Json(row.has_common_inputs) : Json();
  json["round_trip"] = row.time ? Json(row.includes_round_trip) : Json();
  json["tolerance"] = row.tolerances.empty() ? Json() : Json(row.tolerances.back());
  json["ignored"] = text(joined(row.ignored, ", "));
  json["promise"] = text(row.promise);
  json["transform"] = text(table.transform);
  json["settings"] = text(table.settings);
  return json;
}

Json blank_league_row() {
  Json blank = league_row_json({}, {});
  for (Json& value : blank) value = nullptr;
  return blank;
}

}  // namespace

std::vector<Table> league_tables(const League& league) {
  std::vector<Table> tables;
  tables.reserve(league.tables.size() + 1);
  for (const LeagueTable& table : league.tables) tables.push_back(standings_table(league, table));
  tables.push_back(promises_table(league));
  drop_empty_parts(tables);
  return tables;
}

Json league_json(const League& league) {
  Json rows = Json::array();
  for (const LeagueTable& table : league.tables) {
    for (const LeagueRow& row : table.rows) rows.push_back(league_row_json(table, row));
  }
  for (const std::string& name : league.missing) {
    rows.push_back(blank_league_row());
    rows.back()["contestant"] = name;
    rows.back()["installed"] = false;
  }
  return rows;
}

std::string league_csv(const League& league) {
  const Json blank = blank_league_row();
  std::vector<Json> names;
  for (const auto& item : blank.items()) names.emplace_back(item.key());
  std::string text = csv_line(names);
  for (const Json& row : league_json(league)) text += csv_line({row.begin(), row.end()});
  return text;
}

}  // namespace edgecase::reporting
