#pragma once

#include "edgecase/lab/workload.hpp"
#include "edgecase/topology/fit.hpp"

namespace edgecase {

/// The geometry's faces, with the repairs that a backend which `holds` such meshes needs. If `strict`, it
/// repairs nothing, and throws InputError naming the first defect.
Fitted repair_mesh(const Geometry& geometry, Holds holds, bool strict);

/// The same for a mesh that will be rendered. Where `holds` has no polygons, they are triangulated by their
/// shape, and not only by their connectivity.
Fitted repair_for_rendering(const Geometry& geometry, Holds holds, bool strict, const RuntimeKernel& kernel);

/// The input's points, and then those of the vertices that the repairs copied.
std::vector<Point3> points_of(const Fitted& mesh, const Geometry& input);

/// The repaired faces, with each copied vertex replaced by the input point that it copies.
IndexLists faces_on_input(const Fitted& mesh);

/// Which corner gives the value, where a face of the input passes a point twice.
enum class Passage { first, last };

/// An attribute of the input at each corner of its repaired faces, and `missing` where it has no value.
template <std::size_t Size>
std::vector<std::array<double, Size>> values_by_corner(const SiteValues<Size>& attribute,
                                                       const Geometry& input, const Fitted& mesh,
                                                       Passage passage,
                                                       const std::array<double, Size>& missing = {}) {
  if (attribute.empty()) return {};
  std::vector<std::array<double, Size>> values;
  std::vector<Index> corner_at(input.points.size());
  for (std::size_t f = 0; f < mesh.faces.size(); ++f) {
    const Index source = mesh.source_faces[f];
    if (f == 0 || source != mesh.source_faces[f - 1]) {
      const Index begin = input.faces.start(source), end = input.faces.start(source + 1);
      for (Index i = 0; i < end - begin; ++i) {
        const Index corner = passage == Passage::last ? begin + i : end - 1 - i;
        corner_at[input.faces.indices()[corner]] = corner;
      }
    }
    for (const Index v : mesh.faces[f]) {
      const Index point = mesh.given_vertex(v);
      const auto* value = attribute.find(attribute.site == Site::point    ? point
                                         : attribute.site == Site::corner ? corner_at[point]
                                                                          : source);
      values.push_back(value != nullptr ? *value : missing);
    }
  }
  return values;
}

/// Checks the repairs themselves: the fitted faces must still be the input's.
Violations check_repairs(const Fitted& mesh, const Geometry& input);

}  // namespace edgecase
