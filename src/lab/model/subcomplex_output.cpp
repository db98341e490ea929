#include "edgecase/lab/model/subcomplex_output.hpp"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "edgecase/checks/outputs/digest.hpp"
#include "edgecase/lab/input/parts.hpp"

namespace edgecase {

std::string SubcomplexOutput::digest() const { return digest_of(subcomplex_); }

std::string SubcomplexOutput::unique_digest(const Geometry& input) const {
  // Name each point by its rank among the distinct points, which no permutation or scaling changes.
  std::vector<Point3> distinct = input.points;
  std::ranges::sort(distinct);
  distinct.erase(std::ranges::unique(distinct).begin(), distinct.end());
  Subcomplex unique{subcomplex_.vertices, rules_.has_unique_faces ? subcomplex_.faces : IndexLists()};
  for (const std::span<Index> points : {std::span(unique.vertices), unique.faces.indices()}) {
    for (Index& point : points) {
      point =
          static_cast<Index>(std::ranges::lower_bound(distinct, input.points.at(point)) - distinct.begin());
    }
  }
  return digest_of(unique);
}

Json SubcomplexOutput::figures() const {
  Json json = {{"vertices", subcomplex_.vertices.size()}, {"faces", subcomplex_.faces.size()}};
  for (const Count& count : counts_) json[count.name] = count.value;
  return json;
}

Geometry SubcomplexOutput::geometry(const Geometry& input) const {
  Subcomplex subcomplex = canonical(subcomplex_);
  Geometry output{.dimension = input.dimension, .points = input.points, .faces = std::move(subcomplex.faces)};
  drop_unused_points(output, subcomplex.vertices);
  return output;
}

}  // namespace edgecase
