#include "edgecase/records/sign_survey.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include <nlohmann/json.hpp>

namespace edgecase {
namespace {

constexpr std::string_view sign_letters = "nzp";

constexpr std::array<std::pair<const char*, std::uint64_t SignCounts::*>, 5> count_fields = {
    {{"queries", &SignCounts::queries},
     {"opposite", &SignCounts::opposite},
     {"false_zero", &SignCounts::false_zero},
     {"missed_zero", &SignCounts::missed_zero},
     {"changed_by_rounding", &SignCounts::changed_by_rounding}}};

void write_counts(const SignCounts& counts, Json& json) {
  for (const auto& [name, field] : count_fields) json[name] = counts.*field;
}

SignCounts read_counts(const Json& json) {
  SignCounts counts;
  for (const auto& [name, field] : count_fields) json.at(name).get_to(counts.*field);
  return counts;
}

std::string run_lengths(const std::vector<std::int8_t>& signs) {
  std::string text;
  for (auto run = signs.begin(); run != signs.end();) {
    const auto end = std::find_if(run, signs.end(), [&](std::int8_t sign) { return sign != *run; });
    text += std::to_string(end - run);
    text += sign_letters[*run < 0 ? 0 : *run == 0 ? 1 : 2];
    run = end;
  }
  return text;
}

/// Empty for malformed text, and for more than a map can hold.
std::vector<std::int8_t> signs_of(const std::string& text) {
  std::vector<std::int8_t> signs;
  const char* const end = text.data() + text.size();
  for (const char* at = text.data(); at != end;) {
    std::size_t length = 0;
    at = std::from_chars(at, end, length).ptr;
    const std::size_t letter = at == end ? std::string_view::npos : sign_letters.find(*at++);
    const std::size_t room = SignMap::longest_side * SignMap::longest_side - signs.size();
    if (letter == std::string_view::npos || length == 0 || length > room) return {};
    signs.insert(signs.end(), length, static_cast<std::int8_t>(static_cast<int>(letter) - 1));
  }
  return signs;
}

std::optional<SignMap> read_map(const Json& json) {
  const auto exact = json.at("exact").get<std::string>();
  SignMap map{json.at("width").get<std::size_t>(), signs_of(json.value("got", exact)), signs_of(exact),
              signs_of(json.value("unrounded", exact))};
  const std::size_t cells = map.exact.size();
  if (cells == 0 || map.width == 0 || cells % map.width != 0) return std::nullopt;
  if (std::max(map.width, cells / map.width) > SignMap::longest_side) return std::nullopt;
  if (map.got.size() != cells || map.unrounded.size() != cells) return std::nullopt;
  return map;
}

}  // namespace

void SignCounts::add(int got, int exact, int unrounded) {
  ++queries;
  if (got != exact) {
    ++(got == 0 ? false_zero : exact == 0 ? missed_zero : opposite);
  } else if (exact != unrounded) {
    ++changed_by_rounding;
  }
}

SignCounts& SignCounts::operator+=(const SignCounts& more) {
  for (const auto& [name, field] : count_fields) this->*field += more.*field;
  return *this;
}

Json to_json(const SignSurvey& survey) {
  Json json = {{"predicate", survey.predicate}, {"wrong", survey.counts.wrong()}};
  write_counts(survey.counts, json);
  if (const auto& map = survey.map) {
    Json& stored = json["map"] = {{"width", map->width}, {"exact", run_lengths(map->exact)}};
    if (map->got != map->exact) stored["got"] = run_lengths(map->got);
    if (map->unrounded != map->exact) stored["unrounded"] = run_lengths(map->unrounded);
  }
  for (const auto& [decade, counts] : survey.by_distance)
    write_counts(counts, json["by_distance"].emplace_back(Json{{"decade", decade}}));
  return json;
}

std::optional<SignSurvey> sign_survey_from_json(const Json& result) {
  constexpr int furthest_decade = 400;
  try {
    SignSurvey survey{result.at("predicate").get<std::string>(), read_counts(result), {}, {}};
    if (result.contains("map")) {
      survey.map = read_map(result.at("map"));
      if (!survey.map) return std::nullopt;
    }
    for (const Json& bin : result.value("by_distance", Json::array())) {
      const int decade = bin.at("decade").get<int>();
      if (decade < -furthest_decade || decade > furthest_decade) return std::nullopt;
      survey.by_distance[decade] = read_counts(bin);
    }
    return survey;
  } catch (const Json::exception&) {
    return std::nullopt;
  }
}

}  // namespace edgecase
