#include "edgecase/lab/workloads/hull.hpp"

#include <algorithm>
#include <ranges>

#include "edgecase/checks/hull/hull.hpp"
#include "edgecase/checks/outputs/outside_output.hpp"
#include "edgecase/lab/peer_backends.hpp"

namespace edgecase {
namespace {

Violations check(const Geometry& input, const Subcomplex& output, Promise promise) {
  return check_hull(input, output, promise == Promise::none ? HullVertices::any : HullVertices::extreme);
}

Violations check_outside(const Problem& problem, const Answer& answer) {
  const Geometry& input = problem.input;
  Match match =
      match_outside_output(input, answer.geometry, input.dimension == 2 ? MatchOn::xy : MatchOn::xyz);
  if (answer.geometry.faces_look_inward) {
    for (const std::size_t face : std::views::iota(std::size_t{0}, match.output.faces.size()))
      std::ranges::reverse(match.output.faces[face]);
  }
  return match.violations.empty() ? check_hull(input, match.output, HullVertices::any) : match.violations;
}

}  // namespace

std::unique_ptr<Solution> hull_solution(Subcomplex answer, int dimension, std::size_t expansions) {
  std::vector<SubcomplexSolution::Count> counts = {{"dimension", dimension},
                                                   {"expansions", static_cast<std::int64_t>(expansions)}};
  return std::make_unique<SubcomplexSolution>(std::move(answer), SubcomplexSolution::Rules{check, false},
                                              std::move(counts));
}

Workload hull_workload() {
  return {.name = "hull",
          .summary = "the convex hull of points in 2D or 3D, by Quickhull",
          .input = InputKind::points,
          .uses_kernel = true,
          .settings = {choice_setting("order", {"furthest", "fifo", "newest"}, "which face is expanded next"),
                       choice_setting("algorithm", {"quickhull", "incremental"},
                                      "in 2D, incremental adds points in file order")},
          .solvers = all_solvers<HullSolver>(),
          .check = check_outside,
          .inlines_kernels = true,
          .rounding = Rounding::to_lattice};
}

}  // namespace edgecase
