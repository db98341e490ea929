#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "edgecase/checks/cut/cut.hpp"
#include "edgecase/checks/cut/facets.hpp"
#include "edgecase/checks/cut/half_space.hpp"
#include "edgecase/checks/faces/watertight.hpp"
#include "edgecase/checks/search/place_names.hpp"

namespace edgecase {
namespace detail::checks::polygons {
namespace {

Triangle facet_of(Points points, std::span<const Index> t) {
  return {points[t[0]], points[t[1]], points[t[2]]};
}

std::vector<Triangle> facets_of(Points points, const IndexLists& triangles, std::span<const Index> chosen) {
  std::vector<Triangle> facets;
  facets.reserve(chosen.size());
  for (const Index face : chosen) facets.push_back(facet_of(points, triangles[face]));
  return facets;
}

Point3 centre_of(const Triangle& facet) {
  Point3 centre;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    centre[axis] = static_cast<double>((Length{facet[0][axis]} + facet[1][axis] + facet[2][axis]) / 3);
  }
  return centre;
}

/// The area of the triangle when it is grown by a margin, or somewhat more.
Length grown_area(const Triangle& facet, Length margin) {
  const auto side = [&](std::size_t i, std::size_t axis) {
    return Length{facet[i][axis % 3]} - facet[0][axis % 3];
  };
  Length area = 0, border = margin;
  for (std::size_t i = 0; i < 3; ++i) {
    area += std::abs(side(1, i) * side(2, i + 1) - side(1, i + 1) * side(2, i)) / 2;
    border += std::sqrt(squared_distance(facet[i], facet[(i + 1) % 3]));
  }
  return area + 4 * margin * border;
}

/// The triangles below the plane that are kept exactly cancel, and the rest are measured.
class DrawnCutJudge {
 public:
  DrawnCutJudge(const CutQuestion& question, Points points, const IndexLists& faces, Findings& findings)
      : question_(question), space_(question), points_(points), faces_(faces), findings_(findings) {
    Length largest = 0;
    for (const Index point : question.triangles.indices()) {
      for (const double x : question.points[point]) largest = std::max<Length>(largest, std::abs(x));
    }
    tolerance_ = std::max<Length>(largest * cut_tolerance, 8 * std::numeric_limits<double>::denorm_min());
  }

  void run() {
    match_faces();
    clip_lost_faces();
    check_new_faces();
    check_lost_faces();
    if (findings_.offenders() == 0) check_volume();
  }

 private:
  /// Sets the faces that either side has and the other lacks.
  void match_faces() {
    const PlaceNames places(question_.points);
    const std::vector<Index> first = places.own();
    inputs_ = places.of(points_);
    using Keyed = std::pair<std::array<Index, 3>, Index>;
    const auto keyed = [](std::span<const Index> t, std::span<const Index> names, Index face) {
      const Index a = names[t[0]], b = names[t[1]], c = names[t[2]];
      return Keyed{std::min({std::array{a, b, c}, std::array{b, c, a}, std::array{c, a, b}}), face};
    };
    std::vector<Keyed> given, drawn;
    for (Index face = 0; face < question_.triangles.size(); ++face) {
      const auto t = question_.triangles[face];
      const auto below = std::ranges::count_if(t, [&](Index point) { return space_.side(point) < 0; });
      if (below == 3) given.push_back(keyed(t, first, face));
      if (below == 1 || below == 2) lost_.push_back(face);
    }
    for (Index face = 0; face < faces_.size(); ++face) drawn.push_back(keyed(faces_[face], inputs_, face));
    std::ranges::sort(given);
    std::ranges::sort(drawn);
    auto next = given.begin();
    for (const auto& [key, face] : drawn) {
      for (; next != given.end() && next->first < key; ++next) lost_.push_back(next->second);
      if (next != given.end() && next->first == key) {
        ++next;
      } else {
        new_.push_back(face);
      }
    }
    for (; next != given.end(); ++next) lost_.push_back(next->second);
  }

  void clip_lost_faces() {
    for (Index source = 0; source < lost_.size(); ++source) {
      std::vector<Point3> outline, in_plane;
      for (const auto& corner : space_.clipped(question_.triangles[lost_[source]])) {
        outline.push_back(approximate(space_.at(corner)));
        if (space_.side(corner[1]) >= 0) apex_ = in_plane.emplace_back(outline.back());
      }
      if (in_plane.size() == 2) section_.push_back({in_plane[0], in_plane[1]});
      for (std::size_t i = 2; i < outline.size(); ++i)
        truth_.push_back({outline[0], outline[i - 1], outline[i]});
      truth_sources_.resize(truth_.size(), source);
    }
  }

  /// Reports `invariant` if the point p of the triangle `of` is too far from the surface. Only the first few
  /// offenders are measured, since that may take a pass over the whole surface.
  Witness require_near(const Facets& surface, const Point3& p, const Triangle& of,
                       std::string_view invariant) {
    if (surface.is_within(p, of, tolerance_)) return Witness(nullptr);
    const Length distance = findings_.offenders() < 16 ? surface.distance(p) : tolerance_;
    return findings_.measure(invariant, std::isinf(distance) ? -space_.height(p) : distance);
  }

  void check_new_faces() {
    const Facets surface(facets_of(question_.points, question_.triangles, lost_), truth_, truth_sources_);
    std::vector<Index> caps, cap_points(points_.size(), no_index);
    std::vector<RationalPoint> exact;
    for (const Index face : new_) {
      const auto t = faces_[face];
      const Triangle facet = facet_of(points_, t);
      std::array<Length, 3> heights{};
      std::ranges::transform(facet, heights.begin(),
                             [&](const Point3& p) { return space_.rough_height(p, 2 * tolerance_); });
      const auto [lowest, highest] = std::ranges::minmax(heights);
      if (highest > tolerance_) {
        findings_.measure("below-plane", highest).output_face(face, t, "reaches above the plane");
      } else if (lowest < -tolerance_) {
        for (const Point3& p : {centre_of(facet), facet[0], facet[1], facet[2]}) {
          require_near(surface, p, facet, "stray-face")
              .output_face(face, t, "is neither in the plane nor on the input");
        }
      } else if (!has_corner_below(t) || !surface.is_within(centre_of(facet), facet, tolerance_)) {
        caps.push_back(face);
      }
    }
    for (const Index face : caps) {
      for (const Index vertex : faces_[face]) {
        if (cap_points[vertex] != no_index) continue;
        cap_points[vertex] = static_cast<Index>(exact.size());
        exact.push_back(rational(points_[vertex]));
      }
    }
    check_caps(space_, faces_, caps, exact, cap_points, findings_);
  }

  /// A wall keeps such a corner, however thin it is.
  bool has_corner_below(std::span<const Index> t) const {
    return std::ranges::any_of(
        t, [&](Index v) { return inputs_[v] != no_index && space_.side(inputs_[v]) < 0; });
  }

  void check_lost_faces() {
    const Facets surface(facets_of(points_, faces_, new_));
    for (std::size_t part = 0; part < truth_.size(); ++part) {
      const Point3 centre = centre_of(truth_[part]);
      if (space_.rough_height(centre, 4 * tolerance_) > -2 * tolerance_) continue;
      const Index face = lost_[truth_sources_[part]];
      require_near(surface, centre, truth_[part], "keeps-faces")
          .face(face, question_.triangles[face], "is missing below the plane");
    }
  }

  /// From a point of the plane the true caps add nothing. The size is the error over the area.
  void check_volume() {
    const RationalPoint apex = rational(apex_);
    const auto cone = [&](const Triangle& f) {
      return volume_from(apex, rational(f[0]), rational(f[1]), rational(f[2]));
    };
    mpq_class difference;
    Length area = 0;
    for (const Index face : new_) {
      difference += cone(facet_of(points_, faces_[face]));
      area += grown_area(facet_of(points_, faces_[face]), tolerance_);
    }
    for (const Triangle& facet : truth_) difference -= cone(facet);
    // The section is rounded, so its cone from the apex is not quite flat.
    for (const auto& [from, to] : section_) area += grown_area({apex_, from, to}, tolerance_) / 4;
    for (const Index face : lost_)
      area += grown_area(facet_of(question_.points, question_.triangles[face]), tolerance_);
    const Length error = to_length(difference) / 6;
    if (std::abs(error) <= tolerance_ * area) return;
    findings_.measure("volume", std::abs(error) / area)
        .format("the volume is {:.3g} too {}", std::abs(error), error > 0 ? "large" : "small");
  }

  const CutQuestion& question_;
  HalfSpace space_;
  Points points_;
  const IndexLists& faces_;
  Findings& findings_;
  Length tolerance_;
  /// For each vertex, the first input point that equals it, if any.
  std::vector<Index> inputs_;
  /// The input's triangles that reach below the plane and are not kept as they are, and the output's others.
  std::vector<Index> lost_, new_;
  /// The lost triangles' parts below the plane, their sides in it, and a point of those if there is one.
  std::vector<Triangle> truth_;
  std::vector<std::array<Point3, 2>> section_;
  Point3 apex_{};
  /// For each part, its triangle's place in `lost_`.
  std::vector<Index> truth_sources_;
};

}  // namespace
}  // namespace detail::checks::polygons

Violations check_written_cut(const CutQuestion& question, std::span<const Point3> points,
                             const IndexLists& triangles) {
  using namespace detail::checks;
  Findings findings(question.points);
  const bool is_usable =
      check_finite(points, findings) && check_watertight(points.size(), triangles, findings);
  const auto polygon = std::ranges::find_if(triangles, [](auto face) { return face.size() != 3; });
  if (polygon != triangles.end()) findings.count("face-size").format("a face is not a triangle");
  Violations structure = findings.violations();
  if (is_usable && polygon == triangles.end())
    polygons::DrawnCutJudge(question, points, triangles, findings).run();

  Violations violations = findings.violations();
  for (Violation& violation : violations) {
    // Those name vertices of the output, which are no input points.
    if (std::ranges::count(structure, violation.invariant, &Violation::invariant) > 0)
      violation.points.clear();
  }
  return violations;
}

}  // namespace edgecase
