#include "edgecase/workloads/hull/workload.hpp"

#include "edgecase/checks/hull/hull.hpp"
#include "edgecase/lab/model/kernels.hpp"
#include "edgecase/lab/model/subcomplex_output.hpp"

namespace edgecase::hull_workload {
namespace {

Violations check(const Geometry& input, const Subcomplex& output, Promise promise) {
  return check_hull(input, output, promise == Promise::none ? HullVertices::any : HullVertices::extreme);
}

Assessment check_written(const InputView& input, const WrittenOutput& written) {
  return assess_hull(input.geometry, written.geometry);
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
          .invariants = {"closed", "connected", "convex", "dimension", "distinct-indices",
                         "distinct-vertices", "extreme-vertices", "face-orientation", "face-size",
                         "listed-vertices", "manifold", "no-flat-face", "no-point-outside", "oriented",
                         "outward", "planar-face", "single-cover"},
          .inlines_kernels = true,
          .rounding = Rounding::to_lattice,
          .fuzzing = {.order = {"the vertices"}, .scale = {"the vertices"}},
          .report = {.splits_by_dimension = true,
                     .uses_simd =
                         [](std::string_view kernel, const Settings& settings) {
                           return has_simd_form(kernel) && !is_set_to(settings, "algorithm", "incremental");
                         }},
          .inlined_on_request = {{HalfEdgeMesh::name, "cgal", run_with_inlined_cgal}}};
}

}  // namespace edgecase::hull_workload
