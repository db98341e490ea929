#pragma once

// The `result` of a workload that compares a kernel's signs with the true ones. The report's atlas draws it.

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "edgecase/records/json.hpp"

namespace edgecase {

/// Counts a kernel's signs by the way they are wrong. A query is in one class at most.
struct SignCounts {
  std::uint64_t queries = 0;
  /// Wrong for the points as the kernel saw them: the opposite sign, zero for nonzero, nonzero for zero.
  std::uint64_t opposite = 0;
  std::uint64_t false_zero = 0;
  std::uint64_t missed_zero = 0;
  /// Right for the points as the kernel rounded them, but not for the original ones.
  std::uint64_t changed_by_rounding = 0;

  std::uint64_t wrong() const { return opposite + false_zero + missed_zero; }
  void add(int got, int exact, int unrounded);
  SignCounts& operator+=(const SignCounts& more);
  bool operator==(const SignCounts&) const = default;
};

/// Signs over a grid, row by row from the lowest y.
struct SignMap {
  static constexpr std::size_t longest_side = 1024;

  std::size_t width = 0;
  std::vector<std::int8_t> got;
  /// The true signs of the points as the kernel saw them, and of the original ones.
  std::vector<std::int8_t> exact;
  std::vector<std::int8_t> unrounded;

  bool operator==(const SignMap&) const = default;
};

struct SignSurvey {
  std::string predicate;
  SignCounts counts;
  /// Set if the original points form a grid.
  std::optional<SignMap> map;
  /// Otherwise: key k counts the points 10^k to 10^(k+1) off the surface. Points on it are left out.
  std::map<int, SignCounts> by_distance;

  bool operator==(const SignSurvey&) const = default;
};

/// A map's signs are stored as run lengths: "3n1z2p" is -1, -1, -1, 0, 1, 1.
Json to_json(const SignSurvey& survey);

/// Nothing, unless `result` is a whole and well-formed survey.
std::optional<SignSurvey> sign_survey_from_json(const Json& result);

}  // namespace edgecase
