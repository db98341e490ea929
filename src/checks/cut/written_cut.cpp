#include <algorithm>
#include <cmath>
#include <utility>

#include "edgecase/checks/cut/cut.hpp"
#include "edgecase/checks/cut/half_space.hpp"
#include "edgecase/checks/cut/triangle_set.hpp"
#include "edgecase/checks/faces/watertight.hpp"
#include "edgecase/checks/search/point_lookup.hpp"

namespace edgecase {
namespace detail::checks::cutting {
namespace {

Triangle triangle_of(Points points, std::span<const Index> t) {
  return {points[t[0]], points[t[1]], points[t[2]]};
}

std::vector<Triangle> triangles_of(Points points, const IndexLists& faces, std::span<const Index> chosen) {
  std::vector<Triangle> triangles;
  triangles.reserve(chosen.size());
  for (const Index face : chosen) triangles.push_back(triangle_of(points, faces[face]));
  return triangles;
}

Point3 centre_of(const Triangle& triangle) {
  Point3 centre;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    centre[axis] =
        static_cast<double>((Length{triangle[0][axis]} + triangle[1][axis] + triangle[2][axis]) / 3);
  }
  return centre;
}

/// The area of the triangle when it is grown by a margin, or somewhat more.
Length grown_area(const Triangle& triangle, Length margin) {
  const auto side = [&](std::size_t i, std::size_t axis) {
    return Length{triangle[i][axis % 3]} - triangle[0][axis % 3];
  };
  Length area = 0, border = margin;
  for (std::size_t i = 0; i < 3; ++i) {
    area += std::abs(side(1, i) * side(2, i + 1) - side(1, i + 1) * side(2, i)) / 2;
    border += std::sqrt(squared_distance(triangle[i], triangle[(i + 1) % 3]));
  }
  return area + 4 * margin * border;
}

/// Triangles that are the same in the input and the output are set aside. The rest of each side is measured
/// against the other side.
class WrittenCutCheck {
 public:
  WrittenCutCheck(const CutQuestion& question, Points points, const IndexLists& faces, Findings& findings)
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
  /// Finds the faces that only the input has (`lost_`), and those that only the output has (`new_`).
  void match_faces() {
    const PointLookup places(question_.points);
    const std::vector<Index> first = places.representatives();
    inputs_ = places.find(points_);
    using Keyed = std::pair<std::array<Index, 3>, Index>;
    const auto keyed = [](std::span<const Index> t, std::span<const Index> names, Index face) {
      const Index a = names[t[0]], b = names[t[1]], c = names[t[2]];
      return Keyed{std::min({std::array{a, b, c}, std::array{b, c, a}, std::array{c, a, b}}), face};
    };
    std::vector<Keyed> given, written;
    for (Index face = 0; face < question_.triangles.size(); ++face) {
      const auto t = question_.triangles[face];
      const auto below = std::ranges::count_if(t, [&](Index point) { return space_.side(point) < 0; });
      if (below == 3) given.push_back(keyed(t, first, face));
      if (below == 1 || below == 2) lost_.push_back(face);
    }
    for (Index face = 0; face < faces_.size(); ++face) written.push_back(keyed(faces_[face], inputs_, face));
    std::ranges::sort(given);
    std::ranges::sort(written);
    auto next = given.begin();
    for (const auto& [key, face] : written) {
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
  Witness require_near(const TriangleSet& surface, const Point3& p, const Triangle& of,
                       std::string_view invariant) {
    if (surface.is_within(p, of, tolerance_)) return Witness(nullptr);
    const Length distance = findings_.offenders() < 16 ? surface.distance(p) : tolerance_;
    return findings_.measure(invariant, std::isinf(distance) ? -space_.height(p) : distance);
  }

  void check_new_faces() {
    const TriangleSet surface(triangles_of(question_.points, question_.triangles, lost_), truth_,
                              truth_sources_);
    std::vector<Index> caps, cap_points(points_.size(), no_index);
    std::vector<RationalPoint> exact;
    for (const Index face : new_) {
      const auto t = faces_[face];
      const Triangle triangle = triangle_of(points_, t);
      std::array<Length, 3> heights{};
      std::ranges::transform(triangle, heights.begin(),
                             [&](const Point3& p) { return space_.rough_height(p, 2 * tolerance_); });
      const auto [lowest, highest] = std::ranges::minmax(heights);
      if (highest > tolerance_) {
        findings_.measure("below-plane", highest).output_face(face, t, "reaches above the plane");
      } else if (lowest < -tolerance_) {
        for (const Point3& p : {centre_of(triangle), triangle[0], triangle[1], triangle[2]}) {
          require_near(surface, p, triangle, "stray-face")
              .output_face(face, t, "is neither in the plane nor on the input");
        }
      } else if (!has_corner_below(t) || !surface.is_within(centre_of(triangle), triangle, tolerance_)) {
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

  /// Whether a corner is an input point below the plane. That tells a wall, however thin, from a cap.
  bool has_corner_below(std::span<const Index> t) const {
    return std::ranges::any_of(
        t, [&](Index v) { return inputs_[v] != no_index && space_.side(inputs_[v]) < 0; });
  }

  void check_lost_faces() {
    const TriangleSet surface(triangles_of(points_, faces_, new_));
    for (std::size_t part = 0; part < truth_.size(); ++part) {
      const Point3 centre = centre_of(truth_[part]);
      if (space_.rough_height(centre, 4 * tolerance_) > -2 * tolerance_) continue;
      const Index face = lost_[truth_sources_[part]];
      require_near(surface, centre, truth_[part], "keeps-faces")
          .face(face, question_.triangles[face], "is missing below the plane");
    }
  }

  /// Volumes are summed as cones from a point of the plane, so the true caps add nothing. The size is the
  /// error in volume over the area.
  void check_volume() {
    const RationalPoint apex = rational(apex_);
    const auto cone = [&](const Triangle& f) {
      return volume_from(apex, rational(f[0]), rational(f[1]), rational(f[2]));
    };
    mpq_class difference;
    Length area = 0;
    for (const Index face : new_) {
      difference += cone(triangle_of(points_, faces_[face]));
      area += grown_area(triangle_of(points_, faces_[face]), tolerance_);
    }
    for (const Triangle& triangle : truth_) difference -= cone(triangle);
    // The section is rounded, so its cone from the apex is not quite flat.
    for (const auto& [from, to] : section_) area += grown_area({apex_, from, to}, tolerance_) / 4;
    for (const Index face : lost_)
      area += grown_area(triangle_of(question_.points, question_.triangles[face]), tolerance_);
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
  /// The lost triangles' parts below the plane, the sides of those that lie in the plane, and an end of one
  /// such side.
  std::vector<Triangle> truth_;
  std::vector<std::array<Point3, 2>> section_;
  Point3 apex_{};
  /// For each part, its triangle's place in `lost_`.
  std::vector<Index> truth_sources_;
};

}  // namespace
}  // namespace detail::checks::cutting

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
    cutting::WrittenCutCheck(question, points, triangles, findings).run();

  Violations violations = findings.violations();
  for (Violation& violation : violations) {
    // The structural violations name vertices of the output, not input points.
    if (std::ranges::count(structure, violation.invariant, &Violation::invariant) > 0)
      violation.points.clear();
  }
  return violations;
}

}  // namespace edgecase
