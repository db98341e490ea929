#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "edgecase/lab/diagnosis/elements.hpp"
#include "edgecase/lab/process/child.hpp"

namespace edgecase {

/// One way in which a case failed.
struct Finding {
  /// A broken invariant or relation, or one of the verdicts gave_up, hang and crash.
  std::string kind;
  std::string witness;
  /// Whether it takes several trials to show, and so `solve` does not.
  bool is_relation = false;
  /// For a broken invariant, how large the error is, as a Violation gives it.
  std::optional<double> size = {};
  std::string unit = {};
  /// The input points that the witness names.
  std::vector<Index> points = {};
};

Json to_json(const Finding& finding);

struct ProbeResult {
  /// The gravest first. Empty when nothing failed.
  std::vector<Finding> findings;
  /// Set when the case tested nothing: it was `unsupported`, `over_limit` or refused.
  std::string unjudged_because = {};
  /// How near the case came to a wrong answer: greater for more signs that were wrong or hard.
  double closeness = 0;

  const Finding* find(std::string_view kind) const;
};

enum class Closeness { skipped, measured };

/// Judges the trial on the case, in this process. Where that is valid and the kernel makes a promise, it also
/// tests the relations: all backends agree, and reversing the points or scaling them by a power of two
/// changes nothing unique.
ProbeResult probe(const Trial& trial, const Input& input, Closeness closeness = Closeness::skipped);

/// The same in a child process, so that a crash is a finding.
ProbeResult probe_in_child(const Trial& trial, const Input& input, const Limits& limits);

/// For a child process that ended without an answer, on `input` or on a part of it. To run out of time on a
/// small input is to hang.
ProbeResult probe_of(const Ending& ending, const Input& input);

/// As one line of text, for a pipe.
std::string encode(const ProbeResult& probe);
/// Passes over an unfinished last line.
std::vector<ProbeResult> decode_probes(const std::string& lines);

}  // namespace edgecase
