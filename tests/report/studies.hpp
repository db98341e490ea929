#pragma once

// Records made up for the report's tests.

#include <string>
#include <vector>

#include "edgecase/records/record.hpp"
#include "edgecase/report/conclusions/conclusions.hpp"
#include "edgecase/report/wording.hpp"

namespace edgecase::reporting {

using Records = std::vector<Record>;

inline const TraitsByWorkload planted_traits = {
    {"hull", {.splits_by_dimension = true}},
    {"signs", {.surveys_signs = true, .predicate_setting = "against"}},
    {"cut",
     {.chain_setting = "cuts", .chain_step = "cut", .chain_operand = "solid", .chain_note = "Cut & cut."}},
    {"overlay", {.chain_setting = "steps"}}};

/// Every input on the backends "left" and "right" under the kernels "rough" and "sure": valid, in 10 ms.
inline Records full_study(std::uint64_t inputs) {
  Records records;
  for (std::uint64_t seed = 0; seed < inputs; ++seed) {
    for (const char* backend : {"left", "right"}) {
      for (const Promise promise : {Promise::none, Promise::exact}) {
        Record& record = records.emplace_back();
        record.workload = "delaunay";
        record.backend = backend;
        record.kernel = promise == Promise::none ? "rough" : "sure";
        record.promise = promise;
        record.input = seed % 2 == 0 ? "even" : "odd";
        record.n = 1000;
        record.seed = seed;
        record.input_digest = std::to_string(seed);
        record.digest = "output";
        record.seconds = 0.01;
        record.connectivity_bytes = 1000;
        record.replay = "replay " + record.backend + " " + record.input_digest;
      }
    }
  }
  return records;
}

inline void fail(Record& record) {
  record.verdict = Verdict::invalid;
  record.violations = {{"empty-circle", "point 41 lies inside", 1e-10, "radius", 3, {41}}};
}

/// All the findings, a sentence a line.
inline std::string findings_text(const Records& records, const std::vector<Json>& manifests = {}) {
  std::string text;
  for (const Topic& topic : conclude(analyse(records, manifests)))
    text += joined(topic.sentences, "\n") + "\n";
  return text;
}

}  // namespace edgecase::reporting
