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

/// A kernel or a backend, over several studies.
struct Candidate {
  std::string name;
  /// A backend is held to `exact`, and only its trials under a promise are counted.
  Promise promise = Promise::exact;
  bool is_at_fault = false;
  bool is_control = false;

  // These rates are over its headline_studies(), in each of which an input counts once.
  /// The title of that study, if it is not plain.
  std::string study = {};
  Rate failures = {};
  std::map<std::string, Rate> failures_by_backend = {};
  /// Of a kernel that rounds: the outputs that are wrong on the original coordinates.
  Rate wrong_unrounded = {};
  /// Of its valid outputs with new points, those that are no longer valid as doubles.
  Rate lost_in_doubles = {};
  /// Whether it ran in further studies, which those rates leave out.
  bool has_other_studies = false;
  /// Of a kernel without a promise: whether it ran in no plain study, and in a sweep. No one rate stands for
  /// it.
  bool is_only_swept = false;

  /// The studies in which it was `unsupported` on every input, each with the first reason.
  std::map<std::string, std::string> unsupported = {};
  /// In its other studies: the inputs on which it gave no answer, and another candidate a valid one.
  std::size_t gaps = 0;
  /// The workloads in which it has no trial, and another candidate has.
  std::set<std::string> absent = {};
  /// Of a backend: its memory against the first of those chosen, over the studies that measured both.
  std::optional<double> memory = {};

  bool is_eligible() const {
    return promise == Promise::exact && !is_at_fault && !is_control && failures.whole > 0;
  }
};

/// A study that ran long enough to rank the eligible candidates by time, under one dispatch.
struct TimedStudy {
  std::string study;
  Ranking ranking;
  /// The study's title, with the dispatch if the study is ranked under both.
  std::string title;
};

/// A candidate drops out when it is clearly slower than another by this factor. Close candidates change
/// places from run to run, so among those that stay, figures that never vary decide first.
inline constexpr double decisive_factor = 1.25;
/// A candidate that was measured to be this much slower than another is not chosen, however noisy that was.
inline constexpr double doubtful_factor = 1.5;

struct Choice {
  enum class Basis {
    /// No candidate is eligible.
    none,
    unopposed,
    /// No study could be timed. The choice is by memory, or else is all that are eligible.
    untimed,
    /// Some are `unbeaten`.
    speed,
    /// The one that would be chosen may be much slower than another. Those chosen are all the unbeaten.
    noisy,
    /// Each is clearly slower than another somewhere. The one chosen, if any, is least behind at its worst.
    depends,
  };

  Basis basis = Basis::none;
  /// Those chosen first.
  std::vector<Candidate> candidates;
  std::vector<TimedStudy> timings;
  /// Of those that took part in more than half of the timed studies, the ones that none of the others clearly
  /// beat by `decisive_factor`.
  std::vector<std::string> unbeaten;
  /// For `speed`, the unbeaten are narrowed in turn to those with the fewest gaps, with the least memory,
  /// that none of the others clearly beats by `tie_factor`, and that ran in the most workloads.
  std::vector<std::string> chosen;
  /// Those that only the last of these steps left out.
  std::vector<std::string> less_tested = {};

  const Candidate& candidate(const std::string& name) const;
  /// Its standings in the timed studies that it took part in.
  std::vector<Standing> standings_of(const std::string& name) const;
  /// Its largest ratio to the fastest in any of those.
  double worst_ratio(const std::string& name) const;
  /// Its time over that of each of the rivals, wherever they were compared.
  std::vector<Ratio> ratios_of(const std::string& name, const std::vector<std::string>& rivals) const;
  /// Whether it took part in more than half of the timed studies.
  bool was_widely_timed(const std::string& name) const;
};

/// Applies the rules under "The answer" in docs/report.md.
Choice choose(std::vector<Candidate> candidates, std::vector<TimedStudy> timings,
              const std::vector<Ranking>& footprints);

/// The kernels' times against a baseline in one study, all under one dispatch, where both are valid.
struct KernelCosts {
  std::string study, baseline;
  bool inlined = true;
  std::map<std::string, Ratio> ratios = {};
  std::map<std::string, std::map<std::string, Ratio>> by_backend = {};
  /// The kernels compared, by whether the algorithm asks them for several signs at once.
  std::vector<std::string> with_simd = {}, without_simd = {};

  bool mixes_simd() const { return !with_simd.empty() && !without_simd.empty(); }
  /// The study's title, and the dispatch if it is the indirect one.
  std::string title() const { return inlined ? study : study + " with indirect calls"; }
  /// The ratios on one backend, or on all if `backend` is empty.
  const std::map<std::string, Ratio>& on(const std::string& backend) const;
};

struct Answer {
  /// Empty for the answer over all workloads.
  std::string workload;
  Choice kernel, backend;
  /// Those that have a ratio with an interval.
  std::vector<KernelCosts> costs;
  /// The titles of the studies in which the backend only stores the result, and whether those are all.
  std::vector<std::string> storing_studies;
  bool backends_only_store = false;
  bool machines_differ = false;
  /// Whether studies were left out because they round their new points.
  bool omits_rounded_constructions = false;
};

}  // namespace edgecase::reporting
