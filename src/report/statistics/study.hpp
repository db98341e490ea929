#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "edgecase/records/record.hpp"
#include "edgecase/report/statistics/analysis.hpp"

namespace edgecase::reporting {

using Trials = std::vector<const SlimRecord*>;

/// The trials of a study that ran on the same data, under whatever name or seed. There is one at least.
struct Input {
  Trials trials;

  /// Names it in full: "grid (n = 1,000, seed 2)".
  std::string label() const;
  /// The generator, or the file.
  const std::string& source() const { return trials[0]->input; }
  /// The generator, or "files".
  const std::string& family() const;
  /// The trials under `kernel`: on `backend`, or on all backends.
  Trials under(std::string_view kernel, std::string_view backend = {}) const;
};

/// The records behind a StudySummary, in an order that does not depend on the order of their arrival.
struct Study {
  std::string title;
  std::vector<Input> inputs;
  /// The title without its settings and its transform.
  std::string subject;
  ReportTraits traits;
  /// Those of all the inputs, in the same order.
  Trials trials = {};
  /// The kernels that were timed inlined no less often than through an indirect call.
  std::set<std::string> inlined_kernels = {};

  /// See StudySummary::rounds_new_points.
  bool rounds_new_points() const;
  /// A kernel may run under both dispatches. Where it has one time to show, that is from these trials.
  bool has_main_dispatch(const SlimRecord& trial) const {
    return trial.kernel_inlined == inlined_kernels.contains(trial.kernel);
  }
};

inline bool is_ours(const SlimRecord& record) { return record.contestant == our_contestant; }

/// The workload, with its dimension if its traits ask for that: "hull 3D".
std::string subject_of(const SlimRecord& record, const TraitsByWorkload& traits);
/// The same with the record's group, if it has one: "hull 3D (hard)".
std::string grouped_subject_of(const SlimRecord& record, const TraitsByWorkload& traits);
/// `title`, followed by the settings and the transform: "hull 3D order=fifo after offset=1e6".
std::string title_of(std::string title, const std::map<std::string, std::string>& settings,
                     const std::string& transform);
/// The same with those of the record.
std::string title_of(const SlimRecord& record, std::string title);
/// As in Input.
std::string label_of(const SlimRecord& record);

/// Leaves out benchmarks and outside contestants, so that nothing said of a backend or a kernel rests on
/// them.
std::vector<Study> group_into_studies(const SlimResults& results, const TraitsByWorkload& traits);

/// The trial that represents several on one input: a failure, else a valid one, else one with no answer.
/// `trials` is not empty.
const SlimRecord& gravest(const Trials& trials);

std::map<std::string_view, Trials> split_by_kernel(const Trials& trials);
std::map<std::string_view, Trials> split_by_backend(const Trials& trials);

/// Counts one input, on which `trials` ran under one kernel.
void add_outcome(Outcomes& outcomes, const Input& input, const Trials& trials);

/// Fills in the backends, the kernels and everything that follows from verdicts and digests.
void summarise_outcomes(const Study& study, StudySummary& summary);

/// Fills in memory, and time if `compare_times`. Needs the outcomes.
void summarise_costs(const Study& study, bool compare_times, const Faults& faults, StudySummary& summary);

Failures failures_in(const std::vector<Study>& studies);

Faults faults_in(const std::vector<Study>& studies);

/// The answer for one workload, or for all if `workload` is empty. Needs `analysis.faults`, `.studies` and
/// `.sweeps`.
Answer answer_of(const std::vector<Study>& studies, const Analysis& analysis, const std::string& workload);

std::vector<SizePlot> size_plots_of(const Study& study, const StudySummary& summary);

std::vector<Growth> growths_of(const std::vector<Study>& studies);

/// Tests the claims of experiments/claims.json, if one of the runs is of their suite.
std::vector<Claim> claims_of(const std::vector<Study>& studies, const std::vector<Run>& runs);

Gallery gallery_of(const std::vector<Study>& studies);
/// By study, family and kernel. An input counts once, whatever the backends.
std::vector<Cascade> cascades_of(const std::vector<Study>& studies);
std::vector<ChainStudy> chains_of(const std::vector<Study>& studies);
std::vector<ConstructionTable> construction_tables_of(const std::vector<Study>& studies);
std::vector<Sweep> sweeps_of(const std::vector<Study>& studies);

Atlas atlas_of(const std::vector<Study>& studies);

}  // namespace edgecase::reporting
