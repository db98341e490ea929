#include "edgecase/lab/workloads/subdivide.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "edgecase/checks/outputs/digest.hpp"
#include "edgecase/io/input_error.hpp"
#include "edgecase/lab/peer_backends.hpp"
#include "edgecase/lab/workloads/mesh_input.hpp"

namespace edgecase {
namespace {

/// The request's own creases follow those that its angle found.
Violations judge_subdivision(const SubdivideRequest& request, const Cage& cage, std::span<const Crease> found,
                             const Geometry& output) {
  using enum SubdivisionRules::Kind;
  const Scheme scheme = request.options.scheme;
  SubdivisionRules rules{.kind = scheme == Scheme::planar ? planar
                                 : scheme == Scheme::loop ? loop
                                                          : catmull_clark,
                         .levels = request.options.levels,
                         .keeps_corners = request.options.keeps_corners,
                         .selected = request.selected};
  for (const Crease& crease : found) rules.creases.push_back({crease.from, crease.to, request.sharpness});
  if (request.crease_angle) {
    Violations violations = check_creases(cage, *request.crease_angle, rules.creases);
    if (!violations.empty()) return violations;
  }
  for (const auto& [from, to, sharpness] : request.listed_creases)
    rules.creases.push_back({from, to, sharpness});
  return check_subdivision(cage, rules, output);
}

class SubdivideSolution : public Solution {
 public:
  SubdivideSolution(SubdivideRequest request, std::vector<Crease> found, SurfaceValues values,
                    IndexLists faces, Index edges)
      : request_(std::move(request)),
        found_(std::move(found)),
        output_{.points = std::move(values.points), .faces = std::move(faces)},
        edges_(edges) {
    output_.texture_coordinates = texture_attribute(values.texture, output_.faces, output_.points.size());
  }

  Violations judge(const Problem& problem, Promise /*promise*/) const override {
    const Violations violations = judge_repairs(request_.mesh.fitted, problem.input);
    return violations.empty() ? judge_subdivision(request_, request_.mesh.cage, found_, output_) : violations;
  }

  /// The algorithm's numbering follows from the input's alone.
  std::string digest() const override { return digest_of(output_); }

  Json figures() const override {
    return {{"scheme", name_of(request_.options.scheme)},
            {"vertices", output_.points.size()},
            {"edges", edges_},
            {"faces", output_.faces.size()},
            {"creases", found_.size() + request_.listed_creases.size()}};
  }

  Geometry output(const Geometry& input) const override {
    Geometry mesh = output_;
    mesh.dimension = input.dimension;
    return mesh;
  }

 private:
  SubdivideRequest request_;
  std::vector<Crease> found_;
  Geometry output_;
  Index edges_;
};

Violations check_outside_subdivision(const Problem& problem, const Answer& answer) {
  const SubdivideRequest request(problem.input, problem.settings, true, false);
  const auto mesh = build<HalfEdgeMesh>(request.mesh.cage.points.size(), request.mesh.cage.faces);
  try {
    subdivided_face_count(mesh, request.values(), request.options);
  } catch (const std::length_error& error) {
    refuse_levels(request, error);
  }
  Cage cage = request.mesh.cage;
  if (answer.geometry.texture_coordinates.empty()) cage.texture.clear();
  return judge_subdivision(request, cage, creases_found(mesh, request), answer.geometry);
}

void aim_subdivision(Case& drawn, Random& random) {
  const auto pick = [&](const char* key, std::initializer_list<const char*> values) {
    const std::string value = std::data(values)[random.below(values.size())];
    drawn.settings[key] = value;
    if (value.empty()) drawn.settings.erase(key);
  };
  pick("scheme", {"planar", "loop", "loop", "catmull-clark", "catmull-clark"});
  pick("levels", {"1", "1", "2"});
  pick("corners", {"", "sharp"});
  pick("crease_angle", {"", "", "0", "12.5", "30", "45", "60", "90", "120", "180"});
  pick("sharpness", {"", "0.3", "1", "1.75"});
  if (!drawn.settings.contains("crease_angle")) drawn.settings.erase("sharpness");
  drawn.settings.erase("select");
  if (random.below(3) == 0) {
    const std::size_t faces = drawn.geometry.faces.size();
    const std::array ends{random.below(faces), random.below(faces), random.below(faces)};
    drawn.settings["select"] = fmt::format("0-{},{},{}", ends[0], ends[1], ends[2]);
  }
  aim_at_lattice(drawn, random);
}

}  // namespace

void refuse_levels(const SubdivideRequest& request, const std::length_error& error) {
  throw InputError(fmt::format("at levels={} {}", request.options.levels, error.what()));
}

std::unique_ptr<Solution> subdivide_solution(SubdivideRequest request, std::vector<Crease> found,
                                             SurfaceValues values, IndexLists faces, Index edges) {
  return std::make_unique<SubdivideSolution>(std::move(request), std::move(found), std::move(values),
                                             std::move(faces), edges);
}

Workload subdivide_workload() {
  return {.name = "subdivide",
          .summary = "planar, Loop or Catmull-Clark subdivision, with creases, of all faces or a selection",
          .input = InputKind::mesh,
          .uses_kernel = false,
          .settings = subdivide_settings(),
          .solvers = all_solvers<SubdivideSolver>(),
          .check = check_outside_subdivision,
          .fuzzing = {.aim = aim_subdivision}};
}

}  // namespace edgecase
