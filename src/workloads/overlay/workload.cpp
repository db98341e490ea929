#include "edgecase/workloads/overlay/workload.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "edgecase/generators/copies.hpp"
#include "edgecase/generators/degenerate_operands.hpp"
#include "edgecase/lab/model/output_digests.hpp"
#include "edgecase/workloads/overlay/operation.hpp"

namespace edgecase::overlay_workload {
namespace {

constexpr std::array<std::string_view, 4> operation_names{"union", "intersection", "difference", "xor"};

Geometry posed_copy(const Geometry& input, const Settings& settings) {
  if (is_set_to(settings, "pose", "coincident")) return input;
  if (is_set_to(settings, "pose", "nudged")) return nudged_copy(input, 1);
  if (is_set_to(settings, "pose", "turned")) {
    const auto [low, high] = bounds_in_plan(input);
    return turned_copy(input, {std::midpoint(low[0], high[0]), std::midpoint(low[1], high[1])},
                       positive_or(settings, "angle", 1e-12));
  }
  if (is_set_to(settings, "pose", "shifted")) {
    const auto [low, high] = bounds_in_plan(input);
    const double quarter = std::max(high[0] / 4 - low[0] / 4, high[1] / 4 - low[1] / 4);
    return shifted_copy(input, {quarter, quarter / 2});
  }
  return {};
}

Assessment check_written(const InputView& input, const WrittenOutput& written) {
  if (count_or(input.settings, "steps", 1) != 1)
    throw InputError("a chain is judged step by step, so only edgecase's own algorithm can run one");
  const std::optional<double> spacing =
      input.settings.contains("grid") ? std::optional(positive_or(input.settings, "grid", 0)) : std::nullopt;
  return assess_overlay(input.geometry, operation_of(input), written.geometry, spacing);
}

/// Half of the inputs get a coarse grid, on which many edges share pixels and pass through their corners.
void aim_grid(Input& input, Random& random) {
  input.settings.erase("grid");
  if (random.below(2) == 0) return;
  std::vector<Point3> points = input.geometry.points;
  points.insert(points.end(), input.second.points.begin(), input.second.points.end());
  const auto [low, high] = bounds_in_plan({.points = points});
  const double half_extent = std::max(high[0] / 2 - low[0] / 2, high[1] / 2 - low[1] / 2);
  if (half_extent == 0) return;
  const double odd_factor = random.below(4) == 0 ? 0.8 : 1;
  const double spacing = std::ldexp(odd_factor, std::ilogb(half_extent) - static_cast<int>(random.below(8)));
  if (spacing > 0) input.settings["grid"] = format_numbers(std::array{spacing});
}

void aim(Input& input, Random& random) {
  input.settings["op"] = operation_names[random.below(operation_names.size())];
  const bool needs_none = input.settings.contains("pose") || random.below(16) == 0;
  input.second = needs_none ? Geometry() : operand_aimed_at(input.geometry, random);
  aim_grid(input, random);
}

void make_trivial(Input& triangle) {
  triangle.settings["op"] = "union";
  if (!triangle.settings.contains("pose")) triangle.second = shifted_copy(triangle.geometry, {2, 1});
}

/// A served program always gets `op`, and with one operand that is `union`.
void add_operation(Input& input) {
  input.settings["op"] = operation_names[static_cast<std::size_t>(operation_of(input.view()).op)];
}

}  // namespace

Workload Definition::describe() {
  return {
      .name = "overlay",
      .summary =
          "the union, intersection, difference or xor of polygons, valid as the doubles that are written",
      .input = InputKind::polygons,
      .settings = {file_setting("other", "the second operand; without one, the input is made valid"),
                   choice_setting("op", {operation_names.begin(), operation_names.end()}, "the operation"),
                   choice_setting("pose", {"none", "shifted", "turned", "nudged", "coincident"},
                                  "without other, how a copy of the input is moved to be the second operand"),
                   positive_setting("angle", "how far pose=turned turns, in radians (default: 1e-12)"),
                   positive_setting(
                       "grid",
                       "the grid's spacing, for snap and for another program (default under snap: "
                       "the finest power of two that fits)"),
                   {"steps", "N: runs a chain of so many operations, each on the doubles of the last",
                    [](const std::string& value) { parse_count(value, "steps", 1, 1'000'000); }},
                   count_setting("seed", UINT64_MAX, "which operations a chain draws (default: 1)")},
      .check = check_written,
      .invariants = {"finite", "ring-size", "edges-cross", "edges-overlap", "ring-touches-itself",
                     "misplaced-hole", "polygons-overlap", "connected-interior", "missing-area", "extra-area",
                     "stray-part", "lost-vertex", "off-grid", "ring-direction", "repeated-point"},
      .rounding = Rounding::by_algorithm,
      .inexact_construction = Construction::in_doubles,
      .second = SecondGeometry{.setting = "other", .kind = InputKind::polygons, .derive = posed_copy},
      .fuzzing = {.generate = degenerate_operand,
                  .aim = aim,
                  .make_trivial = make_trivial,
                  .order = {"the polygons"},
                  .scale = {"the polygons", digest_of_scaled},
                  .lengths = {"grid"},
                  .computes_in_floating_point = true},
      .report = {.chain_setting = "steps",
                 .chain_step = "operation",
                 .chain_operand = "shape",
                 .chain_note =
                     "Each result is overlaid again, mostly with a copy of itself that is turned or "
                     "nudged by a few ulps, so that old crossings are crossed anew. Each step gets only "
                     "the doubles of the last, and is judged exactly against them.",
                 .input_settings = {"pose", "angle"}},
      .output_extension = ".wkt",
      .serving = {.add_defaults = add_operation, .problem_settings = {"op"}},
      .is_on_regions = true,
      .figures_of_written = figures_of_polygons};
}

}  // namespace edgecase::overlay_workload
