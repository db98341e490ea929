#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>

#include "edgecase/checks/faces/incidence.hpp"
#include "edgecase/checks/subdivide/correspondence.hpp"
#include "edgecase/generators/generator.hpp"
#include "edgecase/io/input_error.hpp"
#include "edgecase/lab/trial/run.hpp"
#include "lab/named.hpp"

// What the tests of `subdivide` and `patches` share.
namespace edgecase::refining {

inline const Geometry cube{
    .points =
        {{-1, -1, -1}, {1, -1, -1}, {1, 1, -1}, {-1, 1, -1}, {-1, -1, 1}, {1, -1, 1}, {1, 1, 1}, {-1, 1, 1}},
    .faces = {{3, 2, 1, 0}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}}};

inline Geometry family(std::string_view name, std::uint64_t size, std::uint64_t seed = 1) {
  return generate(entry_named(generators(), name, "generator"), {.size = size, .seed = seed});
}

/// Loses every seventh face, which leaves borders, corners and bow-ties.
inline Geometry perforated(Geometry mesh) {
  IndexLists kept;
  for (std::size_t f = 0; f < mesh.faces.size(); ++f) {
    if (f % 7 != 3) kept.add(mesh.faces[f]);
  }
  mesh.faces = std::move(kept);
  return mesh;
}

/// Texture coordinates with a seam on every edge.
inline Geometry with_seams(Geometry mesh, std::uint64_t seed = 1) {
  Random random(seed);
  mesh.texture_coordinates = {Site::corner, std::vector<Point2>(mesh.faces.indices().size())};
  for (Point2& value : mesh.texture_coordinates.values)
    value = {random.between(-1, 2), random.between(-1, 2)};
  return mesh;
}

struct Outcome {
  /// "valid", or the verdict or refusal with its grounds.
  std::string verdict;
  Geometry mesh{};
  std::string digest{};
  std::map<std::string, std::uint64_t> repairs{};
};

inline Outcome outcome_of(std::string_view workload, const Geometry& input, const Settings& settings,
                          std::string_view backend = "half-edge") {
  try {
    const TrialRun result =
        run_and_check(make_trial(workload_named(workload), backend, "adaptive", settings), input);
    Outcome outcome{std::string(name_of(result.judgement.verdict))};
    if (!result.judgement.reason.empty()) outcome.verdict += ": " + result.judgement.reason;
    for (const Violation& violation : result.judgement.violations)
      outcome.verdict += ": " + violation.witness;
    if (!result.output) return outcome;
    return {outcome.verdict, result.output->geometry(input), result.output->digest(),
            result.measured.repairs};
  } catch (const InputError& refusal) {
    return {std::string("refused: ") + refusal.what()};
  }
}

inline double distance(const Point3& a, const Point3& b) {
  return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

/// The corner of `other` for each corner of `mesh`, under a map that moves no point far. Empty if there is
/// none.
inline std::vector<Index> corners_in(const Geometry& other, const Geometry& mesh, double far) {
  namespace checks = detail::checks;
  const std::vector<checks::refined::Wide> points(mesh.points.begin(), mesh.points.end());
  checks::Findings findings;
  const auto images = checks::refined::correspond(
      {mesh.faces, points, [&](Index) { return checks::refined::Wide(far, far, far); },
       [](Index, Index) { return true; }, "borders"},
      other, findings);
  return std::ranges::count(images, checks::no_index) == 0 ? images : std::vector<Index>();
}

/// The greatest distance between the same vertex in two numberings of a mesh; infinite for different meshes.
inline double greatest_gap(const Geometry& mesh, const Geometry& other, double far) {
  const std::vector<Index> images = corners_in(other, mesh, far);
  double gap = images.empty() ? std::numeric_limits<double>::infinity() : 0;
  for (std::size_t corner = 0; corner < images.size(); ++corner) {
    gap = std::max(gap, distance(mesh.points[mesh.faces.indices()[corner]],
                                 other.points[other.faces.indices()[images[corner]]]));
  }
  return gap;
}

}  // namespace edgecase::refining
