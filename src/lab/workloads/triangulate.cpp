#include "edgecase/lab/workloads/triangulate.hpp"

#include "edgecase/checks/outputs/outside_output.hpp"
#include "edgecase/generators/degenerate_polygons.hpp"
#include "edgecase/io/input_error.hpp"
#include "edgecase/lab/peer_backends.hpp"
#include "edgecase/lab/workloads/polygons/tiling.hpp"

namespace edgecase {
namespace {

Circles circles_for(const Settings& settings) {
  return is_set_to(settings, "method", "ears") ? Circles::any : Circles::empty;
}

/// Exactly, so that what is refused does not depend on the kernel.
void refuse_invalid_rings(const Geometry& input) {
  const std::vector<Point2> points = planar_points(input);
  try {
    require_valid(Region{points, input.faces, input.holes}, Adaptive());
  } catch (const InvalidRings& fault) {
    throw InputError(fault.what());
  }
}

Violations check_outside_tiling(const Problem& problem, const Answer& answer) {
  refuse_invalid_rings(problem.input);
  const Match match = match_outside_output(problem.input, answer.geometry, MatchOn::xy);
  if (!match.violations.empty()) return match.violations;
  return check_triangulate(problem.input, match.output, circles_for(problem.settings));
}

/// Rings that a nudge has made to cross would test nothing, and are drawn anew.
void aim_at_both_methods(Case& drawn, Random& random) {
  try {
    refuse_invalid_rings(drawn.geometry);
  } catch (const InputError&) {
    drawn.geometry = degenerate_polygons(random);
  }
  drawn.settings["method"] = random.below(2) == 0 ? "cdt" : "ears";
}

}  // namespace

Solved solve_triangulate(const Job& job, TileOnBackend tile) {
  refuse_invalid_rings(job.input);
  const Circles circles = circles_for(job.settings);
  Solved solved;
  const Stopwatch clock;
  std::optional<SnappedPolygons> snapped;
  if (job.grid) snapped = snap_polygons(job.input, *job.grid);
  const Geometry& seen = snapped ? snapped->polygons : job.input;
  const std::vector<Point2> points = planar_points(seen);
  solved.seconds = clock.seconds();
  try {
    Subcomplex tiling =
        tile({points, seen.faces, seen.holes}, job.runtime_kernel(),
             circles == Circles::any ? TriangulationMethod::ears : TriangulationMethod::cdt, solved);
    if (!solved.broken_invariant)
      solved.solution = tiling_solution(std::move(tiling), circles, std::move(snapped));
  } catch (const InvalidRings& fault) {
    throw Contradiction(std::string("the signs say, wrongly, that ") + fault.what());
  }
  return solved;
}

Workload triangulate_workload() {
  return {.name = "triangulate",
          .summary = "triangles that tile polygons with holes",
          .input = InputKind::polygons,
          .uses_kernel = true,
          .settings = {choice_setting("method", {"cdt", "ears"}, "constrained Delaunay, or ear clipping")},
          .solvers = all_solvers<TriangulateSolver>(),
          .check = check_outside_tiling,
          .rounding = Rounding::by_solver,
          .fuzzing = {.draw = degenerate_polygons, .aim = aim_at_both_methods}};
}

}  // namespace edgecase
