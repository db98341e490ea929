#include "edgecase/workloads/penetration/workload.hpp"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "edgecase/lab/model/output_digests.hpp"
#include "edgecase/records/record.hpp"

namespace edgecase::penetration_workload {
namespace {

/// A served program gets both shapes, and in one dimension.
void add_other_shape(Input& input) {
  input.second = other_shape(input.view());
  input.geometry.dimension = input.second.dimension =
      std::max(input.geometry.dimension, input.second.dimension);
}

// Both need the other shape to be given: a posed copy is rounded in ways that depend on order and scale.

std::string digest_of_overlap(const Output& output, const InputView& input) {
  return input.second.points.empty() ? "" : digest_of_figures(output, {"overlap"});
}

std::string digest_of_contact(const Output& output, const InputView& input) {
  if (input.second.points.empty()) return "";
  const Json contact = output.figures();
  const Point3 lengths{contact.at("depth").get<double>(), contact.at("distance").get<double>(), 0};
  return digest_in_units_of(input, {.points = {lengths}}) +
         digest_of_figures(output, {"overlap", "direction"});
}

}  // namespace

Workload Definition::describe() {
  return {.name = "penetration",
          .summary = "how deep two convex shapes overlap, by GJK and the expanding polytope",
          .input = InputKind::points,
          .settings = {file_setting("other", "the points of the second shape"), pose_setting()},
          .check = check_contact_file,
          .invariants = {"finite", "overlap", "touching", "depth", "distance", "unit-direction", "direction"},
          .second = SecondGeometry{.setting = "other", .kind = InputKind::points, .has_default = true},
          .fuzzing = {.aim = aim_other_shape,
                      .make_trivial = set_trivial_other_shape,
                      .order = {"whether the shapes overlap", digest_of_overlap},
                      .scale = {"the contact", digest_of_contact},
                      .computes_in_floating_point = true},
          .report = {.input_settings = {"pose"}},
          .output_extension = ".json",
          .document_extension = ".json",
          .checks_geometry = false,
          .serving = {.add_defaults = add_other_shape,
                      .document = [](const Json& answer) { return json_line(answer) + '\n'; }}};
}

}  // namespace edgecase::penetration_workload
