#include "edgecase/lab/model/subcomplex_output.hpp"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "edgecase/checks/outputs/digest.hpp"

namespace edgecase {

std::string SubcomplexOutput::digest() const { return digest_of(answer_); }

std::string SubcomplexOutput::unique_digest(const Geometry& input) const {
  // A point's rank among the distinct points is a name that no permutation or scaling changes.
  std::vector<Point3> distinct = input.points;
  std::ranges::sort(distinct);
  distinct.erase(std::ranges::unique(distinct).begin(), distinct.end());
  Subcomplex unique{answer_.vertices, rules_.has_unique_faces ? answer_.faces : IndexLists()};
  for (const std::span<Index> points : {std::span(unique.vertices), unique.faces.indices()}) {
    for (Index& point : points) {
      point =
          static_cast<Index>(std::ranges::lower_bound(distinct, input.points.at(point)) - distinct.begin());
    }
  }
  return digest_of(unique);
}

Json SubcomplexOutput::figures() const {
  Json json = {{"vertices", answer_.vertices.size()}, {"faces", answer_.faces.size()}};
  for (const Count& count : counts_) json[count.name] = count.value;
  return json;
}

Geometry SubcomplexOutput::geometry(const Geometry& input) const {
  Subcomplex answer = canonical(answer_);
  Geometry output{.dimension = input.dimension, .points = input.points, .faces = std::move(answer.faces)};
  drop_unused_points(output, answer.vertices);
  return output;
}

}  // namespace edgecase
