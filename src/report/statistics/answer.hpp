#pragma once

// Chooses the kernel and the backend to recommend. No name gets special treatment.

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "edgecase/records/verdict.hpp"
#include "edgecase/report/statistics/rate.hpp"
#include "edgecase/report/statistics/ratio.hpp"

namespace edgecase::reporting {

/// Who is to blame for the broken promises, each with its number of inputs. A backend is, if another backend
/// was valid under the same kernel; a kernel is, if another with a promise was valid on the same backend; and
/// where neither is known, both are.
struct Faults {
  using Counts = std::map<std::string, std::size_t>;

  Counts kernels, backends;
  /// Two subsets: the faults of a backend alone, and exact kernels whose counters show a wrong sign.
  Counts of_backends_alone, of_signs;
};

/// A kernel or a backend, over several studies. An input counts once in each workload.
struct Candidate {
  std::string name;
  /// A backend is held to `exact`, and only its trials under a promise are counted.
  Promise promise = Promise::exact;
  /// Whether it was compiled into any of the algorithms.
  bool inlined = true;
  bool is_at_fault = false;
  Rate failures = {};
  /// Of a kernel that rounds: the outputs that are wrong on the original coordinates.
  Rate wrong_unrounded = {};
  /// Of its valid outputs with new points, those that are no longer valid as doubles.
  Rate lost_in_doubles = {};
  /// The inputs on which it gave no answer, and another candidate a valid one.
  std::size_t gaps = 0;
  /// The workloads in which it was not tried, and another candidate was.
  std::set<std::string> untried = {};
  /// Of a backend: its memory against the first of those chosen, over the studies that measured both.
  std::optional<double> memory = {};

  bool is_eligible() const { return promise == Promise::exact && !is_at_fault && failures.whole > 0; }
};

/// A study that ran long enough to rank the eligible candidates by time.
struct TimedStudy {
  std::string study;
  Ranking ranking;
};

struct Choice {
  enum class Basis {
    /// No candidate is eligible.
    none,
    unopposed,
    /// No study could be timed. The choice is by memory, or else is all that are eligible.
    untimed,
    /// Some took part in at least half of the timed studies, and were fastest or tied in all of those.
    speed,
    /// None was. The one chosen, if any, is least behind in its worst timed study.
    depends,
  };

  Basis basis = Basis::none;
  /// Those chosen first.
  std::vector<Candidate> candidates;
  std::vector<TimedStudy> timings;
  /// For `speed`: those never beaten.
  std::vector<std::string> unbeaten;
  /// For `speed`, the unbeaten with the fewest gaps and then the least memory. Several are a tie.
  std::vector<std::string> chosen;

  const Candidate& candidate(const std::string& name) const;
  /// Its standings in the timed studies that it took part in.
  std::vector<Standing> standings_of(const std::string& name) const;
  /// Its largest ratio to the fastest in any of those.
  double worst_ratio(const std::string& name) const;
};

/// Applies the rules under "The answer" in docs/report.md.
Choice choose(std::vector<Candidate> candidates, std::vector<TimedStudy> timings,
              const std::vector<Ranking>& footprints);

/// The kernels' times against a baseline, in one study that has an interval for some of them.
struct KernelCosts {
  std::string study, baseline;
  std::map<std::string, Ratio> ratios;
};

struct Answer {
  /// Empty for the answer over all workloads.
  std::string workload;
  Choice kernel, backend;
  std::vector<KernelCosts> costs;
  bool machines_differ = false;
  /// Whether studies were left out because they round their new points.
  bool omits_rounded_constructions = false;
};

}  // namespace edgecase::reporting
