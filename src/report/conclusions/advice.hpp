#pragma once

#include <string>

#include "edgecase/report/statistics/answer.hpp"
#include "edgecase/report/wording.hpp"

namespace edgecase::reporting {

/// A Choice in words, without control characters.
struct Advice {
  /// "adaptive", "half-edge or quad-edge: equal within 10%", "too noisy to say", "the data cannot say".
  std::string headline;
  /// Short paragraphs. The first gives the reason for the headline.
  Phrases reasons;
};

/// Says of these studies that their backends are not ranked. Empty if there are none.
std::string storing_sentence(const Phrases& studies);

/// Says which of the kernels compared have the help of SIMD. Empty if all have, or none.
std::string simd_sentence(const KernelCosts& costs);
/// That sentence for the first of the answer's comparisons that has one.
std::string simd_caveat(const Answer& answer);

Advice kernel_advice(const Answer& answer);
Advice backend_advice(const Answer& answer);

}  // namespace edgecase::reporting
