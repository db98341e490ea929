#include "edgecase/workloads/raycast/workload.hpp"

#include "edgecase/workloads/raycast/files.hpp"
#include "edgecase/workloads/raycast/serving.hpp"

namespace edgecase::raycast_workload {
namespace {

Setting ray_count_setting() {
  return {"ray_count",
          "N: without rays, how many are aimed at edges and vertices (default: one a face, 1000 to 100000)",
          [](const std::string& value) { parse_count(value, "ray_count", 1, 10'000'000); }};
}

// Both need the rays to be given: those that the workload makes up change with the order and the scale.

std::string digest_of_hits(const Output& output, const InputView& input) {
  return input.second.points.empty() ? "" : output.unique_digest(input.geometry);
}

std::string digest_of_answers(const Output& output, const InputView& input) {
  return input.second.points.empty() ? "" : output.digest();
}

}  // namespace

Workload Definition::describe() {
  return {
      .name = "raycast",
      .summary = "the first face that each ray hits, through a tree of boxes",
      .input = InputKind::mesh,
      .settings = {file_setting("rays", "six numbers a line: an origin and a direction"), ray_count_setting(),
                   choice_setting("aim", {"edges", "anywhere"},
                                  "without rays, whether they are aimed at edges and vertices, or random"),
                   choice_setting("test", {"edges", "moller-trumbore"},
                                  "how a ray is tested against a triangle"),
                   choice_setting("nearest", {"no", "yes"},
                                  "also find the vertex, edge and face nearest to each ray's origin")},
      .check = check_ray_file,
      .invariants = {"answer-count", "index-range", "no-leak", "no-miss", "first-hit", "on-face", "finite",
                     "hit-distance", "hit-point", "nearest-vertex", "nearest-edge", "nearest-face"},
      .require_fit = [](const InputView& input) { RayScene{input}; },
      .second = SecondGeometry{.setting = "rays",
                               .kind = InputKind::segments,
                               .is_rounded = false,
                               .extension = ".txt",
                               .read = read_rays,
                               .write = write_rays,
                               .has_default = true},
      .fuzzing = {.aim = aim_rays,
                  .make_trivial = set_trivial_rays,
                  .order = {"which rays hit", digest_of_hits},
                  .scale = {"each ray's answer", digest_of_answers},
                  .computes_in_floating_point = true},
      .report = {.input_settings = {"aim", "ray_count"}},
      .output_extension = ".csv",
      .document_extension = ".csv",
      .checks_geometry = false,
      .serving = {
          .add_defaults = [](Input& input) { input.second = geometry_of_rays(RayScene(input.view()).rays); },
          .second_as_json = rays_as_json,
          .document = table_of_served_hits}};
}

}  // namespace edgecase::raycast_workload
