#include "edgecase/lab/workloads/navmesh.hpp"

#include <utility>

#include <fmt/format.h>

#include "edgecase/checks/navmesh/navmesh.hpp"
#include "edgecase/generators/degenerate_scenes.hpp"
#include "edgecase/io/input_error.hpp"
#include "edgecase/lab/peer_backends.hpp"

namespace edgecase {
namespace navigation {
namespace {

/// By exact signs, so that a refusal does not depend on the trial's kernel.
void require_sound(const Geometry& ground, const Geometry& obstacles) {
  try {
    build_navmesh<HalfEdgeMesh, RuntimeKernel>(ground, obstacles, {}, Erased<Adaptive>());
  } catch (const BadScene& fault) {
    throw InputError(fmt::format("{} near ({}, {})", fault.what(), fault.place[0], fault.place[1]));
  } catch (const std::length_error& limit) {
    throw InputError(limit.what());
  }
}

Violations check_written(const Problem& problem, const Answer& answer) {
  require_sound(problem.input, problem.companion);
  const auto [from, to] = ends_of(problem.input, problem.settings);
  return check_written_path({problem.input, problem.companion, from, to}, answer.geometry);
}

bool is_sound(const Geometry& ground) {
  try {
    require_sound(ground, {});
    return true;
  } catch (const InputError&) {
    return false;
  }
}

void aim(Case& drawn, Random& random) {
  // Rounding or a mutation may have folded it.
  while (!is_sound(drawn.geometry)) drawn.geometry = degenerate_ground(random);
  drawn.companion = obstacles_for(drawn.geometry, random);
  const auto [from, to] = ends_for(drawn.geometry, drawn.companion, random);
  drawn.settings["from"] = format_numbers(from);
  drawn.settings["to"] = format_numbers(to);
}

void ease(Case& triangle) {
  triangle.companion = {.dimension = 2, .points = {{2, 1, 0}, {4, 2, 0}, {3, 4, 0}}, .faces = {{0, 1, 2}}};
  triangle.settings["from"] = "1,2";
  triangle.settings["to"] = "5,3";
}

}  // namespace

Errand::Errand(const Job& job) : job_(job) {
  require_sound(job.input, job.companion);
  clock_ = Stopwatch();
  const std::array<Point2, 2> ends = ends_of(job.input, job.settings);
  if (job.grid) snapped_.emplace(job.input, job.companion, ends, *job.grid);
  if (const auto seen = snapped_ ? snapped_->ends : ends) stops_.assign(seen->begin(), seen->end());
}

Solved Errand::finish(const Found& found) && {
  Solved solved;
  solved.seconds = clock_.seconds();
  const Problem problem{job_.input, job_.companion, job_.settings};
  solved.solution =
      snapped_ ? snapped_path_solution(found, problem, std::move(*snapped_)) : path_solution(found, problem);
  return solved;
}

}  // namespace navigation

Workload navmesh_workload() {
  return {
      .name = "navmesh",
      .summary = "the shortest path in plan over a polygon or terrain, round obstacles imprinted on it",
      .input = InputKind::polygons,
      .uses_kernel = true,
      .settings = {file_setting("obstacles", "polygons that block the way, and may overlap; by default none"),
                   position_setting("from", "x,y", "the start; by default the ground's corner of least x"),
                   position_setting("to", "x,y", "the goal; by default the ground's corner of greatest x")},
      .solvers = all_solvers<navigation::NavmeshSolver>(),
      .check = navigation::check_written,
      .rounding = Rounding::by_solver,
      .companion = Companion{"obstacles", InputKind::polygons},
      .fuzzing = {degenerate_ground, navigation::aim, navigation::ease},
      .output_extension = ".wkt"};
}

}  // namespace edgecase
