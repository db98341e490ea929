#include "edgecase/lab/model/construction.hpp"

#include <fmt/format.h>

namespace edgecase {

std::string_view name_of(Construction construction) {
  if (construction == Construction::implicit) return "implicit";
  return construction == Construction::nearest ? "nearest" : "float";
}

Setting construct_setting(Construction inexact_default) {
  Setting setting = choice_setting("construct", {"implicit", "nearest", "float"}, "");
  setting.summary = fmt::format(
      "implicit|nearest|float: how new points are made (default: implicit; {} under an inexact kernel)",
      name_of(inexact_default));
  return setting;
}

std::optional<Construction> construction_for(const Workload& workload, const KernelEntry* kernel,
                                             const Settings& settings) {
  using enum Construction;
  if (!workload.inexact_construction) return std::nullopt;
  const bool is_inexact = kernel != nullptr && kernel->promise == Promise::none;
  Construction chosen = is_inexact ? *workload.inexact_construction : implicit;
  for (const Construction named : {implicit, nearest, in_doubles}) {
    if (is_set_to(settings, "construct", name_of(named))) chosen = named;
  }
  if (name_of(chosen) != "float") return chosen;
  return kernel != nullptr && kernel->computes_in_floats ? in_floats : in_doubles;
}

}  // namespace edgecase
