#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace edgecase {

/// What the report must know of a workload and cannot read from its records. Each workload states its own, so
/// the report names none.
struct ReportTraits {
  /// Whether input in the plane and input in space run different algorithms, and so make separate studies.
  bool splits_by_dimension = false;
  /// Whether a record's `result` is a SignSurvey, which the atlas draws.
  bool surveys_signs = false;
  /// The setting that chains several operations, each on the doubles of the last. Empty if there is none.
  std::string_view chain_setting = {};
  /// What one operation of such a chain is called, and what it works on: "cut" and "solid".
  std::string_view chain_step = {};
  std::string_view chain_operand = {};
};

/// By the workload's name. A workload that is absent, such as someone else's plug-in, has the defaults.
using TraitsByWorkload = std::map<std::string, ReportTraits, std::less<>>;

}  // namespace edgecase
