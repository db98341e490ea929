#include "edgecase/checks/shadow/shadow.hpp"

#include "edgecase/checks/faces/face_bag.hpp"
#include "edgecase/checks/faces/watertight.hpp"
#include "edgecase/checks/shadow/lighting.hpp"

namespace edgecase {
namespace {

using namespace detail::checks;

/// The true lighting of a closed mesh of triangles.
class LitCaster {
 public:
  LitCaster(const Geometry& caster, const Point3& light, Findings& findings)
      : twins_(pair_halfedges(caster.points.size(), caster.faces, findings).twins) {
    for (const auto face : caster.faces) lit_.push_back(facing(caster.points, face, light) > 0);
  }

  Index twin(Index halfedge) const { return twins_[halfedge]; }
  bool is_lit(Index face) const { return lit_[face]; }
  bool on_silhouette(Index halfedge) const { return lit_[halfedge / 3] != lit_[twins_[halfedge] / 3]; }

 private:
  std::vector<Index> twins_;
  std::vector<bool> lit_;
};

void report_silhouette(Index a, Index b, bool is_on_it, Findings& findings) {
  findings.count("silhouette")
      .edge(a, b, is_on_it ? "is missing from the silhouette" : "is wrongly on the silhouette");
}

/// Takes the near and the far cap from the bag. The far copy of vertex v is `far + v`.
void take_caps(const Geometry& caster, const Point3& light, const LitCaster& truth, Index far, FaceBag& bag,
               Findings& findings) {
  for (Index f = 0; f < caster.faces.size(); ++f) {
    const auto face = caster.faces[f];
    const bool is_near = bag.take(face) != no_index;
    const bool is_far = bag.take(std::array{far + face[0], far + face[2], far + face[1]}) != no_index;
    if (is_near != truth.is_lit(f)) report_facing(caster, f, light, findings);
    if (is_near != is_far) findings.count("far-cap").face(f, face, "is in one cap, and not in the other");
  }
}

/// The half-edge that a quad starts from, or no_index if it lies on no edge between its two faces.
Index halfedge_under(const EdgeQuad& quad, const IndexLists& triangles, const LitCaster& truth) {
  if (quad.faces[0] >= triangles.size() || quad.ends[0] >= quad.ends[1]) return no_index;
  for (Index h = 3 * quad.faces[0]; h < 3 * quad.faces[0] + 3; ++h) {
    const Index twin = truth.twin(h);
    if (std::array{triangles.indices()[h], triangles.indices()[twin]} == quad.ends &&
        twin / 3 == quad.faces[1]) {
      return h;
    }
  }
  return no_index;
}

}  // namespace

Violations check_shadow_volume(const Geometry& caster, const Point3& light, const ShadowVolume& volume) {
  Findings findings(caster.points);
  const auto far = static_cast<Index>(caster.points.size());
  IndexLists sources;
  sources.add(volume.sources);
  if (!check_range(far, sources, findings) ||
      !check_watertight(2 * volume.sources.size(), volume.faces, findings)) {
    return findings.violations();
  }
  std::vector<Index> names = volume.sources;
  for (const Index source : volume.sources) names.push_back(far + source);
  const IndexLists named = renumbered(volume.faces, names);
  FaceBag bag(named);
  const LitCaster truth(caster, light, findings);
  take_caps(caster, light, truth, far, bag, findings);

  std::size_t sides = 0;
  for_each_halfedge(caster.faces, [&](Index h, Index from, Index to) {
    const bool is_side = bag.take(std::array{to, from, far + from, far + to}) != no_index;
    sides += is_side;
    const bool should_be = truth.is_lit(h / 3) && truth.on_silhouette(h);
    if (is_side != should_be) report_silhouette(from, to, should_be, findings);
  });
  if (sides != volume.silhouette_edges) {
    findings.count("silhouette")
        .format("the volume has {} sides, and claims {}", sides, volume.silhouette_edges);
  }
  for (const Index f : bag.left_over()) {
    findings.count("stray-face").output_face(f, volume.faces[f], "of the volume is neither a cap nor a side");
  }
  return findings.violations();
}

Violations check_edge_quads(const Geometry& caster, const Point3& light, std::span<const EdgeQuad> quads) {
  Findings findings(caster.points);
  const LitCaster truth(caster, light, findings);
  const auto corners = caster.faces.indices();
  std::vector<const EdgeQuad*> quad_on(corners.size());
  for (const EdgeQuad& quad : quads) {
    if (const Index h = halfedge_under(quad, caster.faces, truth); h != no_index && quad_on[h] == nullptr) {
      quad_on[h] = &quad;
      continue;
    }
    findings.count("stray-face")
        .format("the quad on {} is repeated, or lies on no such edge", Listed{quad.ends});
  }
  for_each_halfedge(caster.faces, [&](Index h, Index a, Index b) {
    if (a > b) return;
    const Index c = corners[opposite_corner(h)], d = corners[opposite_corner(truth.twin(h))];
    const bool has_quad = quad_on[h] != nullptr;
    const bool is_flush = are_flush(caster.points[a], caster.points[b], caster.points[c], caster.points[d]);
    if (!has_quad && !is_flush) report_missing_quad(caster.points, a, b, c, d, findings);
    if (has_quad && is_flush) findings.count("needless-quad").edge(a, b, "has a quad, but is flush");
    if ((has_quad && quad_on[h]->on_silhouette) != truth.on_silhouette(h)) {
      report_silhouette(a, b, truth.on_silhouette(h), findings);
    }
  });
  return findings.violations();
}

}  // namespace edgecase
