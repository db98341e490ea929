#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace edgecase {

/// What the report must know of a workload and cannot read from its records. Each workload states its own, so
/// the report names none.
struct ReportTraits {
  /// Whether input in the plane and input in space run different algorithms, and so make separate studies.
  bool splits_by_dimension = false;
  /// Whether a record's `result` is a SignSurvey, which the atlas draws.
  bool surveys_signs = false;
  /// The setting that chooses such a survey's predicate. Figures name the predicate, and so omit the setting.
  std::string_view predicate_setting = {};
  /// The setting that chains several operations, each on the doubles of the last. Empty if there is none. A
  /// chain's `result` tells where it broke: by `first_failure`, counted from 1, or else by `valid_steps`.
  std::string_view chain_setting = {};
  /// The nouns for one operation of a chain and for what it works on. An "s" makes their plurals.
  std::string_view chain_step = "step";
  std::string_view chain_operand = "input";
  /// A paragraph above the chains' tables, on what is repeated and what a failure means.
  std::string_view chain_note = {};
  /// The settings that make a part of the input, such as a pose, and choose nothing about an algorithm. A
  /// league's table may count inputs that differ in these. The lab adds the setting of the second geometry,
  /// and `Serving::problem_settings`.
  std::vector<std::string_view> input_settings = {};
  /// Whether the algorithm that these settings choose asks this kernel, when inlined, for several signs at
  /// once. The report says so wherever it compares such a kernel with another.
  bool (*uses_simd)(std::string_view kernel, const std::map<std::string, std::string>& settings) = nullptr;
};

/// By the workload's name. A workload that is absent, such as someone else's plug-in, has the defaults.
using TraitsByWorkload = std::map<std::string, ReportTraits, std::less<>>;

}  // namespace edgecase
