#include "edgecase/report/statistics/illustration.hpp"

#include <algorithm>

namespace edgecase::reporting {
namespace {

/// Nothing unless `json` is an array of `Size` numbers, of which the three from `vector` on are not all zero.
template <std::size_t Size>
std::optional<std::array<double, Size>> numbers_in(const Json& json, std::size_t vector) {
  if (!json.is_array() || json.size() != Size) return std::nullopt;
  std::array<double, Size> numbers{};
  for (std::size_t i = 0; i < Size; ++i) {
    if (!json[i].is_number()) return std::nullopt;
    numbers[i] = json[i].get<double>();
  }
  if (numbers[vector] == 0 && numbers[vector + 1] == 0 && numbers[vector + 2] == 0) return std::nullopt;
  return numbers;
}

Json plane_json(const Record& record) {
  if (record.result.contains("plane")) return record.result.at("plane");
  const auto setting = record.settings.find("plane");
  if (setting == record.settings.end() || setting->second.find_first_of("[{") != std::string::npos) return {};
  return parse_json('[' + setting->second + ']');
}

}  // namespace

std::optional<std::array<double, 4>> plane_of(const Record& record) {
  return numbers_in<4>(plane_json(record), 0);
}

std::optional<Illustration> illustration_of(const Record& record) {
  std::optional<Picture> picture = picture_from_json(record.picture);
  if (!picture) return std::nullopt;
  Illustration illustration{*std::move(picture)};
  if (illustration.picture.input.dimension != 3) return illustration;
  illustration.plane = plane_of(record);
  if (record.result.contains("witness_ray"))
    illustration.ray = numbers_in<6>(record.result.at("witness_ray"), 3);
  return illustration;
}

}  // namespace edgecase::reporting
