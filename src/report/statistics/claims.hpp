#pragma once

#include <string>
#include <vector>

#include "edgecase/report/statistics/ratio.hpp"

namespace edgecase::reporting {

/// One measurement that bears on a claim.
struct Evidence {
  /// Where it was taken, as in "on a sphere".
  std::string circumstance;
  Ratio ratio;
  bool supports = false;
};

/// A statement from a lecture, and what the records say of it.
struct Claim {
  std::string statement;
  std::string author;
  /// What the ratios are, and which of them count as support.
  std::string test;
  /// What varies among the evidence, as in "the input".
  std::string varies;
  /// Only ratios that have an interval.
  std::vector<Evidence> evidence = {};
  /// Ratios that help to read the evidence, and have no part in the outcome.
  std::vector<Evidence> asides = {};

  /// "holds", "does not hold", "depends on the input", or "was not measured".
  std::string outcome() const;
};

}  // namespace edgecase::reporting
