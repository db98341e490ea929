#include "edgecase/workloads/delaunay/workload.hpp"

#include "edgecase/checks/delaunay/delaunay.hpp"
#include "edgecase/lab/model/kernels.hpp"
#include "edgecase/lab/model/subcomplex_output.hpp"

namespace edgecase::delaunay_workload {
namespace {

Violations check(const Geometry& input, const Subcomplex& output, Promise /*promise*/) {
  return check_delaunay(input, output);
}

Assessment check_written(const InputView& input, const WrittenOutput& written) {
  return assess_delaunay(input.geometry, written.geometry);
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
          .summary = "the Delaunay triangulation of points' x and y, by insertion or by divide and conquer",
          .input = InputKind::planar_points,
          .settings = {choice_setting("algorithm", {"incremental", "divide-and-conquer"},
                                      "Bowyer and Watson's, or Guibas and Stolfi's on a polygon backend")},
          .check = check_written,
          .invariants = {"covers-hull", "dimension", "distinct-indices", "distinct-vertices", "empty-circle",
                         "face-orientation", "face-size", "listed-vertices", "manifold", "no-flat-face",
                         "oriented", "single-cover", "uses-every-point"},
          .inlines_kernels = true,
          .rounding = Rounding::to_lattice,
          .fuzzing = {.order = {"the triangles"}, .scale = {"the triangles"}},
          .report = {.uses_simd =
                         [](std::string_view kernel, const Settings& settings) {
                           return has_simd_form(kernel) &&
                                  !is_set_to(settings, "algorithm", "divide-and-conquer");
                         }},
          .inlined_on_request = {{HalfEdgeMesh::name, "cgal", run_with_inlined_cgal}}};
}

}  // namespace edgecase::delaunay_workload
