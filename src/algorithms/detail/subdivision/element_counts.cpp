#include "edgecase/algorithms/detail/subdivision/element_counts.hpp"

#include <array>
#include <cmath>
#include <cstdio>
#include <string>

namespace edgecase::detail::subdivision {

MeshSize ElementCounts::after(unsigned levels) const {
  // Exact below 2^64.
  using Count = long double;
  Count vertices = size.vertices, edges = size.edges, faces = size.faces;
  Count cut_triangles = triangles, cut_polygons = polygons, corners = polygon_corners;
  Count split = split_edges, rim = rim_edges;
  for (unsigned level = 0; level < levels && split > 0 && std::isfinite(faces); ++level) {
    const Count inner = 3 * cut_triangles + corners;
    vertices += split + cut_polygons;
    edges += split + inner + rim;
    faces += inner - cut_polygons + rim;
    split = 2 * split + inner;
    cut_triangles *= 4;
    cut_polygons = corners;
    corners *= 4;
    rim *= 2;
  }
  require_within_limit(faces);
  return {static_cast<Index>(vertices), static_cast<Index>(edges), static_cast<Index>(faces)};
}

void require_within_limit(long double faces) {
  if (faces <= max_refined_faces) return;
  std::array<char, 40> number{};
  std::snprintf(number.data(), number.size(), faces < 0x1p64L ? "%.0Lf" : "about %.3Lg", faces);
  throw std::length_error(std::string("the output would have ") + number.data() +
                          " faces, and the limit is " + std::to_string(max_refined_faces));
}

void require_points(std::span<const Point3> points, std::size_t count) {
  if (points.size() != count)
    throw std::invalid_argument(format_message("% points for % vertices", {points.size(), count}));
  for (std::size_t i = 0; i < count; ++i) {
    for (const double x : points[i]) {
      if (!std::isfinite(x)) throw std::invalid_argument(format_message("point % is not finite", {i}));
    }
  }
}

}  // namespace edgecase::detail::subdivision
