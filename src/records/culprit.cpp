#include "edgecase/records/culprit.hpp"

#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace edgecase {
namespace {

/// JSON has no infinity or NaN, so those are written as strings.
Json number_or_text(double x) { return std::isfinite(x) ? Json(x) : Json(fmt::format("{}", x)); }

}  // namespace

bool is_part_of_plane(const Culprit& culprit, std::size_t position) {
  return culprit.predicate == "side_of_plane" && position > 0;
}

std::string name_of_argument(const Culprit& culprit, std::size_t position) {
  if (is_part_of_plane(culprit, position)) return position == 1 ? "normal" : "offset";
  const auto& index = culprit.indices[position];
  return index ? fmt::format("p{}", *index) : fmt::format("argument {}", position + 1);
}

Json to_json(const Culprit& culprit) {
  Json indices = Json::array();
  for (const auto& index : culprit.indices) indices.push_back(index ? Json(*index) : Json());
  return {{"call", culprit.call},
          {"predicate", culprit.predicate},
          {"points", culprit.points},
          {"indices", indices},
          {"got", culprit.got},
          {"exact", culprit.exact},
          {"got_means", culprit.got_means},
          {"exact_means", culprit.exact_means},
          {"computed_value", culprit.computed_value ? number_or_text(*culprit.computed_value) : Json()},
          {"exact_value", culprit.exact_value},
          {"error_bound", number_or_text(culprit.error_bound)}};
}

std::string headline_of(const Culprit& culprit) {
  std::string names;
  for (std::size_t i = 0; i < culprit.points.size(); ++i)
    names += (i > 0 ? ", " : "") + name_of_argument(culprit, i);
  return fmt::format("call {}: {}({}) gave {}, and the exact sign is {}", culprit.call, culprit.predicate,
                     names, culprit.got, culprit.exact);
}

std::vector<std::string> details_of(const Culprit& culprit) {
  std::vector<std::string> lines{"the kernel said: " + culprit.got_means,
                                 "the truth:       " + culprit.exact_means};
  for (std::size_t i = 0; i < culprit.points.size(); ++i) {
    if (is_part_of_plane(culprit, i) && i == 2) {
      lines.push_back(
          fmt::format("offset = {}, so the plane is normal · x + offset = 0", culprit.points[i][0]));
      continue;
    }
    std::string coordinates;
    for (const double x : culprit.points[i])
      coordinates += fmt::format("{}{}", coordinates.empty() ? "" : ", ", x);
    lines.push_back(fmt::format("{} = ({})", name_of_argument(culprit, i), coordinates));
  }
  if (culprit.computed_value) lines.push_back(fmt::format("computed value {}", *culprit.computed_value));
  lines.push_back(fmt::format("exact value    {}", culprit.exact_value));
  lines.push_back(fmt::format("error bound    {:.2g} (of doubles)", culprit.error_bound));
  return lines;
}

}  // namespace edgecase
