// The check of a shadow volume that is given as doubles.

#include <map>

#include "edgecase/checks/faces/chain.hpp"
#include "edgecase/checks/faces/face_bag.hpp"
#include "edgecase/checks/shadow/lighting.hpp"
#include "edgecase/checks/shadow/shadow.hpp"

namespace edgecase {
namespace {

using namespace detail::checks;

class WrittenVolumeCheck {
 public:
  WrittenVolumeCheck(const Geometry& caster, const Point3& light, const Geometry& output, Findings& findings)
      : caster_(caster),
        light_(light),
        output_(output),
        findings_(findings),
        places_(caster.points),
        caster_names_(places_.representatives()),
        names_(places_.find(output.points)),
        is_loose_(caster.points.size()) {
    for (const auto& edge : pair_halfedges(caster.points.size(), caster.faces, findings).border) {
      is_loose_[caster_names_[edge[0]]] = true;
      if (!holes_) holes_.emplace(caster.points[edge[0]]);
      holes_->add(caster.points[edge[0]]);
    }
  }

  void check() {
    check_closed();
    IndexLists cap;
    std::vector<Index> cap_faces;
    for (Index f = 0; f < output_.faces.size(); ++f) {
      const auto face = output_.faces[f];
      const auto near = std::ranges::count_if(face, [&](Index v) { return is_near(v); });
      if (near == 0) {
        check_far_face(f);
      } else if (near < std::ssize(face)) {
        check_side(f);
      } else if (facing(output_.points, face, light_) <= 0) {
        report_facing(output_, f, light_, findings_);
      } else {
        cap.add(face);
        cap_faces.push_back(f);
      }
    }
    FaceBag bag(renumbered(cap, names_));
    take_lit_faces(bag);
    for (const Index f : bag.left_over()) {
      if (std::ranges::all_of(cap[f],
                              [&](Index v) { return names_[v] == no_index || is_loose_[names_[v]]; })) {
        continue;
      }
      report_face("stray-face", cap_faces[f], "is no lit face of the input");
    }
    // The caps and sides are now a closed surface, so only whole spheres of the far cap can be lost or added.
    if (findings_.offenders() == 0 && winding_number(output_, light_).value_or(0) != 0) {
      findings_.count("far-cap").format("the volume's faces enclose the light");
    }
  }

 private:
  /// The lit part of a larger polygon is not checked.
  static constexpr std::size_t most_corners = 64;

  /// Whether a vertex is on the near cap: at a point of the input, or where filling its holes may have put
  /// one.
  bool is_near(Index v) const {
    return names_[v] != no_index || (holes_ && holes_->squared_distance_to(output_.points[v]) == 0);
  }

  void report_face(std::string_view invariant, Index f, std::string_view fault) {
    findings_.count(invariant).format("the output's ").output_face(f, output_.faces[f], fault);
  }

  /// As many faces must run along an edge one way as the other.
  void check_closed() {
    const IndexLists faces = renumbered(output_.faces, PointLookup(output_.points).representatives());
    Chain border;
    for (const auto face : faces) border.add_loop(face, 1);
    for (const Chain::Term& open : std::move(border).rest())
      findings_.count("closed").format("the volume is open along its edge {}", Listed{open.ends});
  }

  /// Takes the lit triangles of one triangulation of a polygon from the bag, as many as there can be. Returns
  /// false if every triangulation has a lit triangle that is not in the bag.
  bool take_lit_triangles(std::span<const Index> polygon, FaceBag& bag) const {
    const auto vertices = [&](const CornerTriple& t) {
      return std::array{polygon[t[0]], polygon[t[1]], polygon[t[2]]};
    };
    const auto is_lit = [&](const CornerTriple& t) {
      return facing(caster_.points, vertices(t), light_) > 0;
    };
    const auto score = [&](const CornerTriple& t) { return !is_lit(t) ? 0 : bag.has(vertices(t)) ? 1 : -1; };
    const std::vector<CornerTriple> triangles = best_triangulation(polygon.size(), score);
    for (const CornerTriple& t : triangles) {
      if (is_lit(t)) bag.take(vertices(t));
    }
    return !triangles.empty();
  }

  void take_lit_faces(FaceBag& bag) {
    const IndexLists named = renumbered(caster_.faces, caster_names_);
    std::vector<Index> polygons;
    for (Index f = 0; f < named.size(); ++f) {
      if (bag.take(named[f]) != no_index) continue;
      if (named[f].size() > 3) {
        polygons.push_back(f);
      } else if (facing(caster_.points, named[f], light_) > 0) {
        report_facing(caster_, f, light_, findings_);
      }
    }
    // The lit triangles of two polygons on the same corners could not be told apart.
    std::map<std::vector<Index>, int> on_corners;
    const auto sorted = [&](Index f) {
      std::vector corners(named[f].begin(), named[f].end());
      std::ranges::sort(corners);
      return corners;
    };
    for (const Index f : polygons) ++on_corners[sorted(f)];
    for (const Index f : polygons) {
      if (named[f].size() > most_corners || on_corners[sorted(f)] > 1) {
        for (const Index v : named[f]) is_loose_[v] = true;
      } else if (!take_lit_triangles(named[f], bag)) {
        findings_.count("near-cap")
            .face(f, caster_.faces[f], "has a lit part that is missing, however it is divided");
      }
    }
  }

  /// How far rounding may have moved a far vertex.
  Length tolerance(const Point3& p) const {
    return 1e-12L * std::sqrt(squared_distance(p, {}) + squared_distance(light_, {})) +
           4 * Length{std::numeric_limits<double>::denorm_min()};
  }

  bool share_a_ray(Point3 p, Point3 q) const {
    if (squared_distance(p, light_) > squared_distance(q, light_)) std::swap(p, q);
    Length along = 0;
    for (std::size_t i = 0; i < 3; ++i) along += (Length{p[i]} - light_[i]) * (Length{q[i]} - light_[i]);
    return along > 0 && distance_to_line(light_, p, q) <= tolerance(q);
  }

  void check_side(Index f) {
    const auto face = output_.faces[f];
    const auto at = [&](Index v) -> const Point3& { return output_.points[v]; };
    const auto off_first = [&](Index v) { return v != face[0] && !share_a_ray(at(face[0]), at(v)); };
    const auto second = std::ranges::find_if(face, off_first);
    if (std::any_of(second, face.end(),
                    [&](Index v) { return off_first(v) && !share_a_ray(at(*second), at(v)); })) {
      report_face("side", f, "does not lie between two rays from the light");
    }
    // A side joins the near and far ends of a ray by one of its edges. Along it, the far end must be further.
    Index from = face.back();
    bool leads_away = false;
    for (const Index to : face) {
      const auto [near, far] = is_near(from) ? std::pair(from, to) : std::pair(to, from);
      leads_away = leads_away || (is_near(near) && !is_near(far) && share_a_ray(at(near), at(far)) &&
                                  squared_distance(at(far), light_) > squared_distance(at(near), light_));
      from = to;
    }
    if (leads_away) return;
    report_face("side", f, "has no edge that leads away from the light");
  }

  void check_far_face(Index f) {
    const auto face = output_.faces[f];
    if (facing(output_.points, face, light_) <= 0) return;
    for (std::size_t i = 2; i < face.size(); ++i) {
      const Point3 &a = output_.points[face[0]], &b = output_.points[face[i - 1]],
                   &c = output_.points[face[i]];
      if (side(a, b, c, light_) <= 0) continue;
      if (width(a, b, c, light_) <= std::max({tolerance(a), tolerance(b), tolerance(c)})) continue;
      return report_face("far-cap", f, "is off the input, and faces the light");
    }
  }

  const Geometry& caster_;
  Point3 light_;
  const Geometry& output_;
  Findings& findings_;
  PointLookup places_;
  std::vector<Index> caster_names_, names_;
  /// The positions at holes and at polygons that are not checked. The output may have any faces between them.
  std::vector<bool> is_loose_;
  std::optional<Box> holes_;
};

}  // namespace

Violations check_shadow_volume(const Geometry& caster, const Point3& light, const Geometry& output) {
  Findings findings(caster.points);
  if (check_finite(output.points, findings) && check_range(output.points.size(), output.faces, findings)) {
    WrittenVolumeCheck(caster, light, output, findings).check();
  }
  return findings.violations();
}

}  // namespace edgecase
