#include "edgecase/workloads/delaunay/workload.hpp"

#include "edgecase/checks/delaunay/delaunay.hpp"
#include "edgecase/checks/outputs/outside_output.hpp"
#include "edgecase/lab/model/subcomplex_output.hpp"

namespace edgecase::delaunay_workload {
namespace {

Violations check(const Geometry& input, const Subcomplex& output, Promise /*promise*/) {
  return check_delaunay(input, output);
}

Violations check_written(const InputView& given, const WrittenOutput& written) {
  const Geometry& input = given.geometry;
  const Match match = match_outside_output(input, written.geometry, MatchOn::xy);
  return match.violations.empty() ? check_delaunay(input, match.output) : match.violations;
}

}  // namespace

std::unique_ptr<Output> delaunay_output(Subcomplex triangles, int dimension, std::size_t duplicates) {
  std::vector<SubcomplexOutput::Count> counts = {{"dimension", dimension},
                                                 {"duplicates", static_cast<std::int64_t>(duplicates)}};
  return std::make_unique<SubcomplexOutput>(std::move(triangles), SubcomplexOutput::Rules{check, true},
                                            std::move(counts));
}

Workload Definition::describe() {
  return {.name = "delaunay",
          .summary = "the Delaunay triangulation of points' x and y, by incremental insertion",
          .input = InputKind::planar_points,
          .check = check_written,
          .inlines_kernels = true,
          .rounding = Rounding::to_lattice};
}

}  // namespace edgecase::delaunay_workload
