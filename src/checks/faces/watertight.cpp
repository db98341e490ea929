#include "edgecase/checks/faces/watertight.hpp"

namespace edgecase::detail::checks {
namespace {

/// Reports each vertex whose faces form more than one fan. Every half-edge must have a twin.
void check_single_fans(std::size_t point_count, const IndexLists& faces, std::span<const Index> twins,
                       Findings& findings) {
  const std::vector<Index> face_of = faces_of_corners(faces);
  const auto next = [&](Index h) {
    return h + 1 < faces.start(face_of[h] + 1) ? h + 1 : faces.start(face_of[h]);
  };
  std::vector<bool> is_reached(twins.size());
  std::vector<Index> fans(point_count);
  for (Index first = 0; first < twins.size(); ++first) {
    if (is_reached[first]) continue;
    for (Index h = first; !is_reached[h]; h = next(twins[h])) is_reached[h] = true;
    if (const Index v = faces.indices()[first]; ++fans[v] == 2) {
      findings.count("manifold").format("the faces at vertex {} form several fans", v).points({v});
    }
  }
}

}  // namespace

bool check_watertight(std::size_t point_count, const IndexLists& faces, Findings& findings) {
  if (!check_range(point_count, faces, findings)) return false;
  const std::size_t before = findings.offenders();
  for (std::size_t f = 0; f < faces.size(); ++f) {
    if (faces[f].size() < 3) {
      findings.count("face-size").face(f, faces[f], "has fewer than 3 corners");
    } else if (!is_simple_face(faces[f])) {
      findings.count("distinct-indices").face(f, faces[f], "repeats a corner");
    }
  }
  if (findings.offenders() > before) return true;
  const Pairing pairing = pair_halfedges(point_count, faces, findings);
  for (const auto& [from, to] : pairing.border)
    findings.count("closed").edge(from, to, "lies in one face only");
  if (findings.offenders() == before) check_single_fans(point_count, faces, pairing.twins, findings);
  return true;
}

}  // namespace edgecase::detail::checks
