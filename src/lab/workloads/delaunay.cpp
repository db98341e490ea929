#include "edgecase/lab/workloads/delaunay.hpp"

#include "edgecase/checks/delaunay/delaunay.hpp"
#include "edgecase/checks/outputs/outside_output.hpp"
#include "edgecase/lab/peer_backends.hpp"

namespace edgecase {
namespace {

Violations check(const Geometry& input, const Subcomplex& output, Promise /*promise*/) {
  return check_delaunay(input, output);
}

Violations check_outside(const Problem& problem, const Answer& answer) {
  const Geometry& input = problem.input;
  const Match match = match_outside_output(input, answer.geometry, MatchOn::xy);
  return match.violations.empty() ? check_delaunay(input, match.output) : match.violations;
}

}  // namespace

std::unique_ptr<Solution> delaunay_solution(Subcomplex answer, int dimension, std::size_t duplicates) {
  std::vector<SubcomplexSolution::Count> counts = {{"dimension", dimension},
                                                   {"duplicates", static_cast<std::int64_t>(duplicates)}};
  return std::make_unique<SubcomplexSolution>(std::move(answer), SubcomplexSolution::Rules{check, true},
                                              std::move(counts));
}

Workload delaunay_workload() {
  return {.name = "delaunay",
          .summary = "the Delaunay triangulation of points' x and y, by incremental insertion",
          .input = InputKind::planar_points,
          .uses_kernel = true,
          .settings = {},
          .solvers = all_solvers<DelaunaySolver>(),
          .check = check_outside,
          .inlines_kernels = true,
          .rounding = Rounding::to_lattice};
}

}  // namespace edgecase
