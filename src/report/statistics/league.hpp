#pragma once

// The league: outside contestants and ours, side by side on the same inputs.

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "edgecase/records/example.hpp"
#include "edgecase/records/outcome.hpp"
#include "edgecase/records/report_traits.hpp"
#include "edgecase/report/statistics/rate.hpp"
#include "edgecase/report/statistics/ratio.hpp"
#include "edgecase/report/statistics/slim_results.hpp"

namespace edgecase::reporting {

/// The inputs on which one contestant had one outcome.
struct LeagueCell {
  std::size_t inputs = 0;
  /// The trial that stands for them, and its input's label. An `exact` cell has none.
  std::optional<Record> trial;
  std::string input;
  /// Set once `run` has tried to shrink that trial's input.
  std::optional<Example> example;
};

/// An outside program, or our algorithm under one kernel.
struct LeagueRow {
  std::string contestant;
  /// Empty for an outside program, and for a workload that asks for no sign.
  std::string kernel;
  std::string version, language, promise;
  /// What its outputs were graded by: nothing if it gave none, and several if the runs differ.
  std::vector<double> tolerances;
  std::vector<std::string> ignored;

  std::array<LeagueCell, all_outcomes.size()> cells;
  /// The inputs that are in no cell.
  std::size_t unsupported = 0, over_limit = 0;
  /// Of those under `rounding`: the outputs of ours that were graded exact, but are not valid on the input as
  /// given, or once written as doubles. Their error is not known.
  std::size_t exact_on_own_terms = 0;
  /// Over the input's extent. 0 if no output was graded `rounding` or `wrong`.
  double worst_error = 0;

  /// Against the table's reference. Unset if too few inputs could be timed.
  std::optional<Ratio> time;
  /// Whether that is taken over the table's timed inputs, and not over others that it shares with the
  /// reference.
  bool has_common_inputs = false;
  bool includes_round_trip = false;
  /// Whether it has no time only because its answers came too soon to measure.
  bool is_too_quick = false;
  /// Whether it has no time because it and the reference are ours, and only one has its kernel inlined.
  bool has_other_dispatch = false;

  /// "qhull", or "edgecase adaptive".
  std::string name() const { return kernel.empty() ? contestant : contestant + " " + kernel; }
  const LeagueCell& operator[](Outcome outcome) const { return cells[static_cast<std::size_t>(outcome)]; }
  LeagueCell& operator[](Outcome outcome) { return cells[static_cast<std::size_t>(outcome)]; }
  std::size_t judged() const;
  /// Wrong, gave up, hung or crashed.
  Rate failures() const;
};

/// One workload on one group of inputs, under one transform and one choice of settings. In a named group, the
/// workload's `input_settings` count as a part of the input instead.
struct LeagueTable {
  std::string workload;
  /// The workload, with its dimension if its traits ask for that.
  std::string subject;
  std::string group;
  std::string transform;
  /// As in "method=ears".
  std::string settings;
  std::size_t inputs = 0;
  /// The settings in which its inputs differ.
  std::vector<std::string> varied_settings = {};
  /// By their share of failures, then of rounding errors, then by name.
  std::vector<LeagueRow> rows = {};

  /// The row that times are divided by, or nothing if no times are compared.
  std::string reference = {};
  /// The geometric mean of its times on the timed inputs, and their labels.
  double reference_seconds = 0;
  std::vector<std::string> timed_inputs = {};

  /// "hull 3D, hard".
  std::string title() const {
    return subject + (settings.empty() ? "" : " " + settings) + (group.empty() ? "" : ", " + group) +
           (transform.empty() ? "" : ", after " + transform);
  }
};

struct League {
  /// By subject, then by group. Only a workload and group in which an outside program ran has one.
  std::vector<LeagueTable> tables;
  /// The members that a suite names and that were not installed.
  std::vector<std::string> missing;
  bool compares_times = true;

  bool empty() const { return tables.empty() && missing.empty(); }
};

/// A cell is shown by its gravest failure of at most this size, which is quick to shrink, or else by its
/// smallest.
inline constexpr std::uint64_t largest_preferred_example = 1000;

League league_of(const SlimResults& results, const TraitsByWorkload& traits, bool compare_times);

}  // namespace edgecase::reporting
