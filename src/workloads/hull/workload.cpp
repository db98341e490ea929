#include "edgecase/workloads/hull/workload.hpp"

#include <algorithm>
#include <ranges>

#include "edgecase/checks/hull/hull.hpp"
#include "edgecase/checks/outputs/outside_output.hpp"
#include "edgecase/lab/model/subcomplex_output.hpp"

namespace edgecase::hull_workload {
namespace {

Violations check(const Geometry& input, const Subcomplex& output, Promise promise) {
  return check_hull(input, output, promise == Promise::none ? HullVertices::any : HullVertices::extreme);
}

Violations check_written(const InputView& given, const WrittenOutput& written) {
  const Geometry& input = given.geometry;
  Match match =
      match_outside_output(input, written.geometry, input.dimension == 2 ? MatchOn::xy : MatchOn::xyz);
  if (written.geometry.faces_look_inward) {
    for (const std::size_t face : std::views::iota(std::size_t{0}, match.output.faces.size()))
      std::ranges::reverse(match.output.faces[face]);
  }
  return match.violations.empty() ? check_hull(input, match.output, HullVertices::any) : match.violations;
}

}  // namespace

std::unique_ptr<Output> hull_output(Subcomplex hull, int dimension, std::size_t expansions) {
  std::vector<SubcomplexOutput::Count> counts = {{"dimension", dimension},
                                                 {"expansions", static_cast<std::int64_t>(expansions)}};
  return std::make_unique<SubcomplexOutput>(std::move(hull), SubcomplexOutput::Rules{check, false},
                                            std::move(counts));
}

HullOptions options_for(const InputView& input) {
  if (is_set_to(input.settings, "algorithm", "incremental") && input.geometry.dimension != 2)
    throw Unsupported("algorithm=incremental takes only points in the plane");
  HullOptions options;
  if (is_set_to(input.settings, "order", "fifo")) options.order = HullOrder::fifo;
  if (is_set_to(input.settings, "order", "newest")) options.order = HullOrder::newest;
  return options;
}

Workload Definition::describe() {
  return {.name = "hull",
          .summary = "the convex hull of points in 2D or 3D, by Quickhull",
          .input = InputKind::points,
          .settings = {choice_setting("order", {"furthest", "fifo", "newest"}, "which face is expanded next"),
                       choice_setting("algorithm", {"quickhull", "incremental"},
                                      "in 2D, incremental adds points in file order")},
          .check = check_written,
          .inlines_kernels = true,
          .rounding = Rounding::to_lattice,
          .report = {.splits_by_dimension = true}};
}

}  // namespace edgecase::hull_workload
