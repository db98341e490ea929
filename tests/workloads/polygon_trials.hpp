#pragma once

#include <string>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "edgecase/io/input_error.hpp"
#include "edgecase/lab/trial/run.hpp"
#include "lab/named.hpp"

namespace edgecase::test {

inline std::string grounds_of(const Judgement& judgement) {
  return std::string(name_of(judgement.verdict)) + judgement.reason +
         (judgement.violations.empty() ? "" : ": " + judgement.violations[0].witness);
}

/// Expects every backend to be valid, with one digest. Returns the figures.
inline Json figures_on_all_backends(const char* workload, const Geometry& input, const Settings& settings,
                                    const char* kernel = "adaptive") {
  std::string digest;
  Json figures = Json::object();
  for (const BackendEntry& backend : backends()) {
    const TrialRun result =
        run_and_check(make_trial(workload_named(workload), backend.name, kernel, settings), input);
    EXPECT_EQ(grounds_of(result.judgement), "valid") << backend.name << ' ' << kernel;
    if (!result.output) continue;
    if (digest.empty()) digest = result.output->digest();
    EXPECT_EQ(result.output->digest(), digest) << backend.name << ' ' << kernel;
    figures = result.output->figures();
  }
  return figures;
}

/// Why the input is refused, or else the grounds of its verdict.
inline std::string end_of_trial(const char* workload, const Geometry& input, const Settings& settings = {},
                                const char* kernel = "adaptive") {
  try {
    return grounds_of(
        run_and_check(make_trial(workload_named(workload), "half-edge", kernel, settings), input).judgement);
  } catch (const InputError& refusal) {
    return std::string("refused: ") + refusal.what();
  }
}

inline Geometry geometry_named(const std::string& source) { return load(parse_source(source, 3)).geometry; }

}  // namespace edgecase::test
