#include "edgecase/checks/fill/fill.hpp"

#include "edgecase/checks/faces/face_bag.hpp"
#include "edgecase/checks/faces/watertight.hpp"
#include "edgecase/checks/search/disjoint_sets.hpp"

namespace edgecase {
namespace {

using namespace detail::checks;

/// Reports each connected component of the output that contains none of the vertices `anchors`.
void check_anchored(const Geometry& output, std::span<const Index> anchors, Findings& findings) {
  DisjointSets pieces(output.points.size());
  for_each_halfedge(output.faces, [&](Index /*halfedge*/, Index from, Index to) { pieces.join(from, to); });
  std::vector<bool> is_known(output.points.size());
  for (const Index v : anchors) is_known[pieces.find(v)] = true;
  for (std::size_t f = 0; f < output.faces.size(); ++f) {
    if (output.faces[f].empty()) continue;
    const Index piece = pieces.find(output.faces[f][0]);
    if (is_known[piece]) continue;
    is_known[piece] = true;
    findings.count("stray-piece").face(f, output.faces[f], "is joined to nothing of the input");
  }
}

}  // namespace

Violations check_fill(const IndexLists& kept, const Geometry& output) {
  Findings findings;
  const IndexLists& faces = output.faces;
  check_finite(output.points, findings);
  if (!check_watertight(output.points.size(), faces, findings)) return findings.violations();
  std::vector<Index> anchors;
  for (std::size_t f = 0; f < kept.size(); ++f) {
    if (f < faces.size() && std::ranges::equal(faces[f], kept[f])) {
      anchors.insert(anchors.end(), kept[f].begin(), kept[f].end());
    } else {
      findings.count("kept-faces").face(f, kept[f], "of the input is missing");
    }
  }
  for (std::size_t f = kept.size(); f < faces.size(); ++f) {
    if (faces[f].size() > 3) findings.count("face-size").face(f, faces[f], "is new, and is no triangle");
  }
  check_anchored(output, anchors, findings);
  return findings.violations();
}

Violations check_fill(const Geometry& input, const Geometry& output) {
  Findings findings;
  if (!check_finite(output.points, findings) ||
      !check_watertight(output.points.size(), output.faces, findings)) {
    return findings.violations();
  }
  check_no_holes(output, findings);
  const PointLookup places(input.points);
  const std::vector<Index> names = places.find(output.points);
  FaceBag bag(renumbered(output.faces, names));
  take_input_faces(input.faces, renumbered(input.faces, places.representatives()), bag, findings);
  std::vector<Index> anchors;
  for (Index v = 0; v < names.size(); ++v)
    if (names[v] != no_index) anchors.push_back(v);
  check_anchored(output, anchors, findings);
  return findings.violations();
}

}  // namespace edgecase
