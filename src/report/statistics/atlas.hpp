#pragma once

#include <string>
#include <vector>

#include "edgecase/records/sign_survey.hpp"

namespace edgecase::reporting {

/// One kernel with one choice of settings, in one figure.
struct Panel {
  /// "epsilon=1e-12", "float64 pivot=first".
  std::string kernel;
  SignSurvey survey;
  /// "epsilon", "float64".
  std::string bare_kernel;
};

/// One predicate on one grid, or on the inputs of one family, pooled.
struct AtlasFigure {
  std::string workload;
  std::string predicate;
  std::string input;
  std::size_t inputs = 0;
  std::vector<Panel> panels;
};

struct Atlas {
  /// Every panel in these figures has a sign map.
  std::vector<AtlasFigure> maps;
  std::vector<AtlasFigure> distances;
};

/// A survey, and the kernels that all gave it: "adaptive, cgal and exact".
struct SharedPanel {
  std::string kernels;
  const SignSurvey* survey;
  std::vector<std::string> bare_kernels;
};

/// Merges panels with equal surveys. Sorts by the number of wrong signs, with kernels that round last.
std::vector<SharedPanel> merge_equal(const std::vector<Panel>& panels);

}  // namespace edgecase::reporting
