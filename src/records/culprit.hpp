#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "edgecase/records/json.hpp"
#include "edgecase/topology/index_lists.hpp"

namespace edgecase {

/// A call of a predicate that got a wrong sign, and has to be corrected for the result to be valid.
struct Culprit {
  /// Its number, from 1, in the run where the culprits are corrected. The same query may come again later.
  std::uint64_t call = 0;
  std::string predicate;
  /// The arguments, as the kernel saw them.
  std::vector<std::vector<double>> points;
  /// For each argument, the first input point with those coordinates, if there is one.
  std::vector<std::optional<Index>> indices;
  /// -1, 0 or 1.
  int got = 0;
  int exact = 0;
  /// The determinant as the kernel computed it, if it reports that, and in exact arithmetic (to 17 digits).
  std::optional<double> computed_value;
  std::string exact_value;
  /// How far the determinant in plain doubles can be from the truth.
  double error_bound = 0;
  /// What `got` and `exact` say of the points.
  std::string got_means, exact_means;
};

/// Whether an argument is a part of a plane's equation, and no point.
bool is_part_of_plane(const Culprit& culprit, std::size_t position);

/// "p7" for input point 7, "argument 2" for any other point, and "normal" and "offset" for those of a plane.
std::string name_of_argument(const Culprit& culprit, std::size_t position);

Json to_json(const Culprit& culprit);

/// "call 17: incircle(p3, p0, p2, p4) gave 1, and the exact sign is -1".
std::string headline_of(const Culprit& culprit);

/// A line for the meaning of each sign, one for each point, then one for each value.
std::vector<std::string> details_of(const Culprit& culprit);

}  // namespace edgecase
