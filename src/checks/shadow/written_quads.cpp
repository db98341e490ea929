// The check of edge quads that are given as doubles.

#include "edgecase/checks/faces/corner_values.hpp"
#include "edgecase/checks/faces/face_bag.hpp"
#include "edgecase/checks/shadow/lighting.hpp"
#include "edgecase/checks/shadow/shadow.hpp"

namespace edgecase {
namespace {

using namespace detail::checks;

class WrittenQuadsCheck {
 public:
  WrittenQuadsCheck(const Geometry& caster, const Geometry& output, Findings& findings)
      : caster_(caster),
        output_(output),
        findings_(findings),
        places_(caster.points),
        names_(places_.representatives()),
        named_(renumbered(output.faces, places_.find(output.points))),
        bag_(named_),
        face_of_(faces_of_corners(caster.faces)),
        pairing_(pair_halfedges(caster.points.size(), caster.faces, findings)) {
    for (const auto face : caster.faces) {
      const Point3 &a = caster.points[face[0]], &b = caster.points[face[1]], &c = caster.points[face[2]];
      normals_.push_back(face.size() == 3 && turn(a, b, c) != 0 ? std::optional(unit_normal(a, b, c))
                                                                : std::nullopt);
    }
  }

  void check() {
    // Where edges coincide, those with more known normals take their quads first, since fewer quads fit them.
    for (const int known_normals : {2, 1, 0}) {
      for_each_halfedge(caster_.faces, [&](Index h, Index a, Index b) {
        const Index twin = pairing_.twins[h];
        if (a > b || twin == no_index) return;
        if (int{normal_at(h).has_value()} + int{normal_at(twin).has_value()} == known_normals)
          take_quad(h, a, b);
      });
    }
    check_the_rest();
  }

 private:
  /// Beyond so many pairs of corners, the edge between two polygons is not checked.
  static constexpr std::size_t most_pairs = 4096;

  /// The normal of a half-edge's face, if that is a triangle and not flat.
  const std::optional<Point3>& normal_at(Index halfedge) const { return normals_[face_of_[halfedge]]; }

  void take_quad(Index h, Index a, Index b) {
    const auto left = caster_.faces[face_of_[h]], right = caster_.faces[face_of_[pairing_.twins[h]]];
    if (left.size() * right.size() > most_pairs) return;
    const auto& at = caster_.points;
    std::array<Index, 2> tips{};
    for (const Index c : left) {
      for (const Index d : right) {
        if (c == a || c == b || d == a || d == b) continue;
        if (are_flush(at[a], at[b], at[c], at[d])) return;
        tips = {c, d};
      }
    }
    const std::array cycle{names_[b], names_[a], names_[a], names_[b]};
    const auto fits = [&](Index quad) { return has_normals(quad, cycle, h); };
    if (const Index quad = bag_.take(cycle, fits); quad == no_index) {
      report_missing_quad(at, a, b, tips[0], tips[1], findings_);
    } else if (!fits(quad)) {
      findings_.count("quad-normals")
          .edge(a, b, "has a quad whose halves do not run against its faces with their normals");
    }
  }

  bool has_normals(Index quad, const std::array<Index, 4>& cycle, Index h) const {
    for (Index shift = 0; shift < 4; ++shift) {
      bool fits = true;
      for (Index i = 0; i < 4 && fits; ++i) {
        const Index corner = named_.start(quad) + (i + shift) % 4;
        const Point3* found = corner_value(output_.normals, output_.faces, quad, corner);
        const std::optional<Point3>& wanted = normal_at(i < 2 ? h : pairing_.twins[h]);
        fits = named_.indices()[corner] == cycle[i] && found != nullptr &&
               (!wanted || points_along(*found, *wanted));
      }
      if (fits) return true;
    }
    return false;
  }

  /// Other quads may lie only on edges that filling a hole or dividing a polygon could have made.
  void check_the_rest() {
    std::vector<bool> is_loose(names_.size());
    for (const auto& edge : pairing_.border) is_loose[names_[edge[0]]] = true;
    for (const auto face : caster_.faces) {
      for (const Index v : face) is_loose[names_[v]] = is_loose[names_[v]] || face.size() > 3;
    }
    const auto may_be_new = [&](Index v) { return v == no_index ? !pairing_.border.empty() : is_loose[v]; };
    for (const Index f : bag_.left_over()) {
      const auto face = output_.faces[f];
      const auto meet = [&](std::size_t i, std::size_t j) {
        return output_.points[face[i]] == output_.points[face[j]];
      };
      const auto report = [&](std::string_view invariant, std::string_view fault) {
        findings_.count(invariant).format("the output's ").output_face(f, face, fault);
      };
      if (face.size() != 4 || !((meet(0, 1) && meet(2, 3)) || (meet(1, 2) && meet(3, 0)))) {
        report("stray-face", "is no quad along an edge");
      } else if (!std::ranges::all_of(named_[f], may_be_new)) {
        report("needless-quad", "lies on no edge that needs it");
      }
    }
  }

  const Geometry& caster_;
  const Geometry& output_;
  Findings& findings_;
  PointLookup places_;
  std::vector<Index> names_;
  IndexLists named_;
  FaceBag bag_;
  std::vector<Index> face_of_;
  Pairing pairing_;
  std::vector<std::optional<Point3>> normals_;
};

}  // namespace

Violations check_edge_quads(const Geometry& caster, const Geometry& output) {
  Findings findings(caster.points);
  if (check_finite(output.points, findings) && check_range(output.points.size(), output.faces, findings)) {
    WrittenQuadsCheck(caster, output, findings).check();
  }
  return findings.violations();
}

}  // namespace edgecase
