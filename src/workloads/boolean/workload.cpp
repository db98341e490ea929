#include "edgecase/workloads/boolean/workload.hpp"

#include <algorithm>
#include <array>

#include "edgecase/checks/faces/incidence.hpp"
#include "edgecase/generators/copies.hpp"
#include "edgecase/generators/solid_operands.hpp"
#include "edgecase/lab/input/any_faces.hpp"
#include "edgecase/lab/model/output_digests.hpp"
#include "edgecase/workloads/boolean/operation.hpp"

namespace edgecase::boolean_workload {
namespace {

constexpr std::array<std::string_view, 3> op_names{"union", "intersection", "difference"};

Geometry posed_solid(const Geometry& input, const Settings& settings) {
  if (is_set_to(settings, "pose", "coincident")) return input;
  if (is_set_to(settings, "pose", "nudged")) return nudged_copy(input, 1);
  // A vertex that no face uses does not count towards the bounds.
  Geometry corners;
  for (const Index v : input.faces.indices()) corners.points.push_back(input.points[v]);
  if (is_set_to(settings, "pose", "turned")) {
    const double angle = positive_or(settings, "angle", 1e-12);
    return turned_in_space(input, middle_of_bounds(corners), {angle / 7 * 6, angle / 7 * 3, angle / 7 * 2});
  }
  if (!is_set_to(settings, "pose", "shifted")) return {};
  const auto [low, high] = bounds_in_space(corners);
  return shifted_in_space(input, {high[0] / 4 - low[0] / 4, high[1] / 8 - low[1] / 8, 0});
}

Assessment check_written(const InputView& input, const WrittenOutput& written) {
  if (count_or(input.settings, "steps", 1) != 1)
    throw InputError("a chain is judged step by step, so only edgecase's own algorithm can run one");
  const Operands given(input);
  const Operation operation{given.first, given.second, op_of(input), precision_of(input.settings)};
  const Geometry& mesh = written.geometry;
  const auto is_polygon = [](std::span<const Index> face) { return face.size() > 3; };
  if (mesh.holes.empty() && std::ranges::none_of(mesh.faces, is_polygon))
    return check_boolean(operation.question(), mesh);

  detail::checks::Findings findings;
  if (!check_finite(mesh.points, findings) || !check_range(mesh.points.size(), mesh.faces, findings) ||
      !check_range(mesh.points.size(), mesh.holes, findings))
    return findings.assessment();
  findings.excuse("triangles", "polygons as faces").format("a face is no triangle");
  const Geometry triangles{.points = mesh.points, .faces = triangulate_any_faces(mesh).triangles};
  return detail::checks::joined(findings.assessment(), check_boolean(operation.question(), triangles));
}

void aim(Input& input, Random& random) {
  input.settings["op"] = op_names[random.below(op_names.size())];
  input.settings["precision"] = random.below(4) == 0 ? "float32" : "float64";
  const bool needs_none = input.settings.contains("pose") || random.below(16) == 0;
  input.second = needs_none ? Geometry() : solid_aimed_at(input.geometry, random);
}

void make_trivial(Input& tetrahedron) {
  tetrahedron.settings["op"] = "union";
  if (!tetrahedron.settings.contains("pose"))
    tetrahedron.second = shifted_in_space(tetrahedron.geometry, {2, 1, 0.5});
}

/// A served program gets closed triangles, which are those that the check takes, and always `op`.
void prepare_request(Input& input) {
  input.settings["op"] = op_names[static_cast<std::size_t>(op_of(input.view()))];
  Operands given(input.view());
  input.geometry = std::move(given.first.mesh);
  input.second = std::move(given.second.mesh);
}

/// Floats have too small a range for the fuzzer's scales.
std::string digest_of_scaled_doubles(const Output& output, const InputView& input) {
  return precision_of(input.settings) == Precision::float64 ? digest_of_scaled(output, input) : "";
}

std::vector<Setting> boolean_settings() {
  return {file_setting("other", "the second solid; without one, the input is made valid"),
          choice_setting("op", {op_names.begin(), op_names.end()}, "the operation"),
          choice_setting("precision", {"float64", "float32"}, "the numbers that the result is valid in"),
          choice_setting("pose", {"none", "shifted", "turned", "nudged", "coincident"},
                         "without other, how a copy of the input is moved to be the second solid"),
          positive_setting("angle", "about how far pose=turned turns, in radians (default: 1e-12)"),
          {"steps", "N: runs a chain of so many operations, each on the numbers of the last",
           [](const std::string& value) { parse_count(value, "steps", 1, 1'000'000); }},
          count_setting("seed", UINT64_MAX, "which operations a chain draws (default: 1)")};
}

}  // namespace

Workload Definition::describe() {
  return {
      .name = "boolean",
      .summary = "the union, intersection or difference of solids, valid as the numbers that are written",
      .input = InputKind::solid,
      .settings = boolean_settings(),
      .check = check_written,
      .invariants = {"finite", "closed", "oriented", "manifold", "face-size", "distinct-indices", "triangles",
                     "outward", "no-flat-face", "no-crossing", "shell-direction", "stray-surface",
                     "missing-volume", "extra-volume", "winding", "moved-vertex", "in-floats"},
      .require_fit = [](const InputView& input) { const Operands fit(input); },
      .inexact_construction = Construction::in_doubles,
      .second = SecondGeometry{.setting = "other", .kind = InputKind::solid, .derive = posed_solid},
      .fuzzing = {.generate = degenerate_solid_operand,
                  .aim = aim,
                  .make_trivial = make_trivial,
                  .order = {.why_none = "rounding and merging take the vertices in their order"},
                  .scale = {"the mesh, in doubles", digest_of_scaled_doubles},
                  .computes_in_floating_point = true},
      .report = {.chain_setting = "steps",
                 .chain_step = "operation",
                 .chain_operand = "solid",
                 .chain_note =
                     "Each result is combined again, with a box or a tetrahedron on its own vertices "
                     "or with a copy of itself that is moved a little, so that old rounding errors "
                     "are cut anew. Each step gets only the numbers of the last, and is judged "
                     "against them.",
                 .input_settings = {"pose", "angle"}},
      .serving = {.add_defaults = prepare_request, .problem_settings = {"op"}},
      .figures_of_written = figures_of_solid};
}

}  // namespace edgecase::boolean_workload
