#include "edgecase/workloads/triangulate/tiling.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include <nlohmann/json.hpp>

#include "edgecase/checks/arrange/snap_rounding.hpp"
#include "edgecase/lab/model/subcomplex_output.hpp"

namespace edgecase::triangulate_workload {
namespace {

template <Circles Rule>
Violations check_tiling_by(const Geometry& input, const Subcomplex& output, Promise /*promise*/) {
  return check_triangulate(input, output, Rule);
}

/// The faces are unique under both methods, since ears are clipped in the order of the coordinates.
SubcomplexOutput::Rules rules_for(Circles circles) {
  return {circles == Circles::any ? check_tiling_by<Circles::any> : check_tiling_by<Circles::empty>, true};
}

Subcomplex on_first_points(Subcomplex tiling, const SnappedPolygons& snapped) {
  for (const std::span<Index> pixels : {std::span(tiling.vertices), tiling.faces.indices()}) {
    for (Index& pixel : pixels) pixel = snapped.first_points.at(pixel);
  }
  return tiling;
}

/// A tiling of snap-rounded polygons. The base class sees each pixel as the first input point in it.
class SnappedTiling final : public SubcomplexOutput {
 public:
  SnappedTiling(Subcomplex tiling, Circles circles, SnappedPolygons snapped)
      : SubcomplexOutput(on_first_points(tiling, snapped), rules_for(circles), {}),
        tiling_(std::move(tiling)),
        circles_(circles),
        snapped_(std::move(snapped)) {}

  Violations check(const InputView& input, Promise /*promise*/) const override {
    const Violations of_rounding =
        check_snap_rounding(sides_of(input.geometry), {.spacing = snapped_.grid.spacing(),
                                                       .corner = snapped_.grid.from_lattice(Point2{0, 0}),
                                                       .pixels = snapped_.rounding.pixels,
                                                       .polylines = snapped_.rounding.polylines});
    return of_rounding.empty() ? check_triangulate(snapped_.polygons, tiling_, circles_) : of_rounding;
  }

  std::string unique_digest(const Geometry& /*input*/) const override {
    return SubcomplexOutput(tiling_, rules_for(circles_), {}).digest();
  }

  Geometry geometry(const Geometry& input) const override {
    Geometry moved{.dimension = input.dimension, .points = input.points};
    for (Index pixel = 0; pixel < snapped_.first_points.size(); ++pixel) {
      std::ranges::copy(centre(pixel), moved.points[snapped_.first_points[pixel]].begin());
    }
    return SubcomplexOutput::geometry(moved);
  }

  std::optional<RoundingPrice> price(const InputView& input) const override {
    RoundingPrice price{.valid_on_input = SubcomplexOutput::check(input, Promise::none).empty()};
    std::set<Point2> distinct;
    std::size_t side = 0;
    for_each_side(input.geometry, [&](Index from, Index /*to*/) {
      const Point2 before = plan_of(input.geometry.points[from]),
                   after = centre(snapped_.rounding.polylines[side++][0]);
      price.max_displacement =
          std::max(price.max_displacement, std::hypot(after[0] - before[0], after[1] - before[1]));
      distinct.insert(before);
    });
    price.merged_points = distinct.size() - snapped_.first_points.size();
    return price;
  }

 private:
  Point2 centre(Index pixel) const { return snapped_.grid.from_lattice(snapped_.rounding.pixels[pixel]); }

  Subcomplex tiling_;
  Circles circles_;
  SnappedPolygons snapped_;
};

}  // namespace

std::unique_ptr<Output> tiling_output(Subcomplex tiling, Circles circles,
                                      std::optional<SnappedPolygons> snapped) {
  if (snapped) return std::make_unique<SnappedTiling>(std::move(tiling), circles, std::move(*snapped));
  return std::make_unique<SubcomplexOutput>(std::move(tiling), rules_for(circles),
                                            std::vector<SubcomplexOutput::Count>());
}

}  // namespace edgecase::triangulate_workload
