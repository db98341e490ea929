#include "edgecase/checks/strips/strips.hpp"

#include <cstdint>
#include <tuple>

#include "edgecase/checks/faces/corner_values.hpp"
#include "edgecase/checks/faces/face_bag.hpp"
#include "edgecase/checks/strips/polygon_tiling.hpp"

namespace edgecase {
namespace {

using namespace detail::checks;

using BufferVertex = std::tuple<Point3, Point3, Point2>;

bool check_buffer_sizes(const Geometry& source, const RenderBuffers& buffers, Findings& findings) {
  const auto require = [&](bool holds, const char* fault) {
    if (!holds) findings.count("buffer-size").format("{}", fault);
  };
  const std::size_t vertices = buffers.positions.size();
  require(buffers.normals.size() == (source.normals.empty() ? 0 : vertices), "the normals do not fit");
  require(buffers.texture_coordinates.size() == (source.texture_coordinates.empty() ? 0 : vertices),
          "the texture coordinates do not fit");
  const bool is_soup = buffers.form == BufferForm::soup;
  const bool has_quads = buffers.form == BufferForm::quad_strips;
  const bool is_indexed = buffers.form == BufferForm::indexed;
  require((is_soup ? vertices : buffers.triangles.size()) % 3 == 0, "the last triangle is incomplete");
  require(buffers.triangles.empty() || is_indexed || has_quads, "this form has no separate triangles");
  require(buffers.runs.empty() || !(is_soup || is_indexed), "this form has no runs");
  for (const auto run : buffers.runs) {
    require(run.size() >= 3 && !(has_quads && run.size() % 2 == 1), "the last face of a run is incomplete");
  }
  return findings.offenders() == 0;
}

/// The buffers' vertices, sorted. Each is named by the place of the first that equals it.
class BufferVertices {
 public:
  explicit BufferVertices(const RenderBuffers& buffers) {
    for (std::size_t v = 0; v < buffers.positions.size(); ++v) {
      sorted_.emplace_back(buffers.positions[v], buffers.normals.empty() ? Point3{} : buffers.normals[v],
                           buffers.texture_coordinates.empty() ? Point2{} : buffers.texture_coordinates[v]);
    }
    const std::vector<BufferVertex> in_order = sorted_;
    std::ranges::sort(sorted_);
    for (const BufferVertex& vertex : in_order) names_.push_back(name_of(vertex));
  }

  Index name_of(const BufferVertex& vertex) const {
    const auto found = std::ranges::lower_bound(sorted_, vertex);
    return found != sorted_.end() && *found == vertex ? static_cast<Index>(found - sorted_.begin())
                                                      : no_index;
  }
  std::span<const Index> names() const { return names_; }

 private:
  std::vector<BufferVertex> sorted_;
  std::vector<Index> names_;
};

IndexLists in_buffer_vertices(const Geometry& source, const BufferVertices& vertices) {
  IndexLists faces = source.faces;
  for (Index f = 0; f < faces.size(); ++f) {
    for (Index corner = faces.start(f); corner < faces.start(f + 1); ++corner) {
      const Point3* normal = corner_value(source.normals, source.faces, f, corner);
      const Point2* texture = corner_value(source.texture_coordinates, source.faces, f, corner);
      Index& v = faces.indices()[corner];
      v = vertices.name_of({source.points[v], normal != nullptr ? *normal : Point3{},
                            texture != nullptr ? *texture : Point2{}});
    }
  }
  return faces;
}

void check_sharing(const IndexLists& source, const IndexLists& named, std::size_t vertices,
                   Findings& findings) {
  std::vector<std::uint64_t> needed(source.indices().size());
  std::ranges::transform(source.indices(), named.indices(), needed.begin(),
                         [](Index point, Index name) { return std::uint64_t{point} << 32 | name; });
  sort_unique(needed);
  if (vertices <= needed.size()) return;
  findings.count("shared-vertices")
      .format("there are {} vertices where {} would do", vertices, needed.size());
}

}  // namespace

IndexLists decode_buffers(const RenderBuffers& buffers) {
  IndexLists faces;
  for (const auto run : buffers.runs) {
    for (std::size_t i = 2; i < run.size(); ++i) {
      if (buffers.form == BufferForm::fans) faces.add({run[0], run[i - 1], run[i]});
      if (buffers.form == BufferForm::strips) faces.add({run[i - 2 + i % 2], run[i - 1 - i % 2], run[i]});
      if (buffers.form == BufferForm::quad_strips && i % 2 == 1) {
        faces.add({run[i - 3], run[i - 2], run[i], run[i - 1]});
      }
    }
  }
  for (std::size_t i = 0; i + 2 < buffers.triangles.size(); i += 3) {
    faces.add(std::span(buffers.triangles).subspan(i, 3));
  }
  if (buffers.form == BufferForm::soup) {
    for (Index v = 0; v + 2 < buffers.positions.size(); v += 3) faces.add({v, v + 1, v + 2});
  }
  return faces;
}

Violations check_render_buffers(const Geometry& source, const RenderBuffers& buffers) {
  Findings findings;
  const IndexLists decoded = decode_buffers(buffers);
  if (!check_buffer_sizes(source, buffers, findings) || !check_finite(buffers.positions, findings) ||
      !check_range(buffers.positions.size(), decoded, findings)) {
    return findings.violations();
  }
  const BufferVertices vertices(buffers);
  const IndexLists wanted = in_buffer_vertices(source, vertices);
  FaceBag bag(renumbered(decoded, vertices.names()));
  std::vector<Index> missing;
  for (Index f = 0; f < wanted.size(); ++f)
    if (bag.take(wanted[f]) == no_index) missing.push_back(f);
  for (const Index f : missing) {
    if (bag.take(std::vector(wanted[f].rbegin(), wanted[f].rend())) != no_index) {
      findings.count("winding").face(f, source.faces[f], "is drawn reversed");
    } else {
      findings.count("kept-faces").face(f, source.faces[f], "is not drawn as it is");
    }
  }
  for (const Index f : bag.left_over())
    findings.count("stray-face").output_face(f, decoded[f], "is drawn, but is no face of the input");
  if (findings.offenders() == 0 && buffers.form != BufferForm::soup) {
    check_sharing(source.faces, wanted, buffers.positions.size(), findings);
  }
  return findings.violations();
}

Violations check_divided_faces(const Geometry& input, const IndexLists& parts,
                               std::span<const Index> sources) {
  Findings findings(input.points);
  std::vector<std::array<Index, 3>> triangles;
  for (std::size_t part = 0; part < parts.size(); ++part) {
    if (const auto t = parts[part]; t.size() == 3) triangles.push_back({t[0], t[1], t[2]});
    if (part + 1 < parts.size() && sources[part + 1] == sources[part]) continue;
    check_polygon_tiling(input.points, sources[part], input.faces[sources[part]], triangles, findings);
    triangles.clear();
  }
  return findings.violations();
}

}  // namespace edgecase
