#include "edgecase/lab/workloads/arrange.hpp"

#include <cmath>
#include <stdexcept>

#include "edgecase/generators/segments.hpp"
#include "edgecase/io/input_error.hpp"
#include "edgecase/lab/peer_backends.hpp"

namespace edgecase {
namespace arranging {
namespace {

/// Half of the cases get a coarse grid, on which many segments share pixels and pass through their corners.
void aim(Case& drawn, Random& random) {
  constexpr std::array rules{"hobby", "iterated", "stable"};
  drawn.settings["rounding"] = rules[random.below(rules.size())];
  drawn.settings.erase("grid");
  if (random.below(2) == 0) return;
  const double finest = SnapGrid::fit(drawn.geometry.points).spacing();
  const double odd_factor = random.below(4) == 0 ? 0.8 : 1;
  const double spacing = std::ldexp(finest, 24 + static_cast<int>(random.below(5))) * odd_factor;
  if (std::isfinite(spacing)) drawn.settings["grid"] = format_numbers(std::array{spacing});
}

}  // namespace

Noded node(std::span<const Segment> segments, const Job& job) try {
  if (job.grid) return snap_round(segments, *job.grid, rule_of(job.settings));
  if (job.promise != Promise::none) return node_exactly(segments, job.runtime_kernel());
  // Only `float32` has had this workload's input rounded for it.
  return node_by_rounding(segments, job.runtime_kernel(),
                          {.rounds = count_or(job.settings, "rounds", RoundingOptions().rounds),
                           .single_precision = &job.input != &job.unrounded});
} catch (const std::length_error& too_large) {
  throw InputError(too_large.what());
}

std::unique_ptr<Solution> plain_solution(Noded noded, PlaneSubdivision mesh,
                                         std::span<const Segment> segments, const Job& job) {
  if (auto* exact = std::get_if<Noding>(&noded))
    return solution_of(std::move(*exact), std::move(mesh), segments);
  if (job.grid) return solution_of(std::get<SnapRounding>(std::move(noded)), std::move(mesh), *job.grid);
  return solution_of(std::get<RoundedNoding>(std::move(noded)), std::move(mesh));
}

}  // namespace arranging

Workload arrange_workload() {
  using namespace arranging;
  return {
      .name = "arrange",
      .summary = "the planar subdivision of segments, with exact, rounded or snap-rounded crossings",
      .input = InputKind::segments,
      .uses_kernel = true,
      .settings = {choice_setting("rounding", {"hobby", "iterated", "stable"},
                                  "the rule of snap rounding, for snap and check"),
                   positive_setting(
                       "grid",
                       "the grid's spacing, for snap and check (default: the finest power of two that fits)"),
                   count_setting("rounds", 1000,
                                 "the most rounds of cutting under an inexact kernel (default: 20)"),
                   positive_setting("tolerance",
                                    "how far edges in doubles may lie from the segments (default: twice the "
                                    "default grid's spacing)")},
      .solvers = all_solvers<ArrangeSolver>(),
      .check = check_outside,
      .rounding = Rounding::by_solver,
      .fuzzing = {.draw = degenerate_segments, .aim = aim},
      .output_extension = ".wkt"};
}

}  // namespace edgecase
