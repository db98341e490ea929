#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "edgecase/checks/violation.hpp"
#include "edgecase/records/blamed_point.hpp"
#include "edgecase/records/culprit.hpp"

namespace edgecase {

struct ExplanationPage {
  std::string title;
  std::string reason;
  Violations violations;
  std::string conclusion;
  std::vector<Culprit> culprits;
  std::vector<BlamedPoint> blamed;
  Geometry input;
  /// What the algorithm returned; empty if nothing.
  Geometry returned;
  /// The cutting plane of that run, if it had one: a, b, c and d of ax + by + cz + d = 0.
  std::optional<std::array<double, 4>> plane;
  std::string replay;
  std::string test;
};

/// One self-contained page that draws a failure and its culprits.
std::string explanation_html(const ExplanationPage& page);

/// The first line of every regression_test().
inline constexpr std::string_view regression_test_mark =
    "// Written by `edgecase explain`, which may write it again.\n";

/// A GoogleTest source file that expects the exact sign of each culprit. Empty when there is none.
std::string regression_test(std::span<const Culprit> culprits, std::string_view kernel);

}  // namespace edgecase
