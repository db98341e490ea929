#include "edgecase/checks/raycast/raycast.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <string>

#include "edgecase/checks/faces/incidence.hpp"
#include "edgecase/checks/raycast/ray_contact.hpp"

namespace edgecase {
namespace detail::checks::raycasting {
namespace {

/// The vertices of the edges that lie in an odd number of triangles.
std::vector<bool> border_vertices(std::size_t point_count, const IndexLists& triangles) {
  Buckets<Index> higher_ends(point_count, [&](const auto& add) {
    for_each_halfedge(triangles, [&](Index, Index a, Index b) { add(std::min(a, b), std::max(a, b)); });
  });
  std::vector<bool> on_border(point_count);
  for (Index v = 0; v < point_count; ++v) {
    const std::span<Index> ends = higher_ends.sorted(v);
    for (std::size_t i = 0; i < ends.size(); ++i) {
      if (i + 1 < ends.size() && ends[i] == ends[i + 1]) {
        ++i;
      } else {
        on_border[v] = on_border[ends[i]] = true;
      }
    }
  }
  return on_border;
}

/// A triangle, an edge or a vertex, ordered by its parameter on the ray or by its squared distance.
struct Found {
  Fraction at;
  Index triangle = 0;
  std::array<Index, 2> ends = {};

  bool operator<(const Found& other) const { return at < other.at; }
};

class RayCheck {
 public:
  RayCheck(Points points, const FaceTriangles& mesh, Findings& findings)
      : points_(points), mesh_(mesh), index_(points, mesh.triangles), findings_(findings) {}

  void check_hit(std::size_t number, const Ray& ray, std::int64_t face) {
    std::optional<Found> claimed;
    if (face != RayAnswers::miss) {
      const std::vector<Index> parts = triangles_of(number, face);
      if (parts.empty()) return;
      const std::vector<Found> met = contacts(ray, parts);
      if (met.empty()) return report_missed_face(number, ray, parts);
      claimed = met.front();
    }
    std::vector<Index> others =
        index_.along(ray, claimed ? claimed->at.value() : std::numeric_limits<Length>::infinity());
    if (claimed) std::erase(others, claimed->triangle);
    const std::vector<Found> met = contacts(ray, others);
    if (met.empty() || (claimed && !(met.front() < *claimed))) return;

    const auto describe = [&](Witness witness, std::string_view verb) {
      const Index first = met.front().triangle;
      witness.format("ray {} {} {}, but is said to hit ", number, verb, format_triangle(first))
          .points(mesh_.triangles[first]);
      if (claimed) witness.format("face {} beyond it", face);
      if (!claimed) witness.format("nothing");
    };
    if (has_leaked(ray, met, claimed)) {
      describe(findings_.count("no-leak"), "passes through the surface at");
    } else if (!claimed) {
      describe(findings_.count("no-miss"), "meets");
    } else {
      describe(findings_.measure("first-hit", between(ray, met.front(), *claimed)), "meets");
    }
  }

  void check_nearest_face(std::size_t number, const Point3& point, std::int64_t face) {
    const auto nearest_of = [&](const std::vector<Index>& triangles) {
      std::vector<Found> all;
      all.reserve(triangles.size());
      for (const Index triangle : triangles) all.push_back({squared_gap(point, index_[triangle]), triangle});
      return *std::min_element(all.begin(), all.end());
    };
    const std::vector<Index> parts = triangles_of(number, face);
    if (parts.empty()) return;
    const Found claimed = nearest_of(parts);
    const Found nearest = nearest_of(index_.around(point, claimed.at.value()));
    if (nearest < claimed)
      report_nearer("nearest-face", number, format_triangle(nearest.triangle), nearest,
                    fmt::format("face {}", face), claimed);
  }

  /// Checks the nearest edge or vertex. A vertex is given as an edge with equal ends.
  void check_nearest_part(std::size_t number, const Point3& point, std::array<std::int64_t, 2> ends,
                          bool is_edge) {
    const auto name = [&](const auto& pair) {
      return is_edge ? fmt::format("edge ({}, {})", pair[0], pair[1]) : fmt::format("vertex {}", pair[0]);
    };
    if (ends[1] < ends[0]) std::swap(ends[0], ends[1]);
    if (ends[0] < 0 || ends[1] >= std::ssize(points_)) return report_unknown(number, name(ends));
    const auto measured = [&](const std::array<Index, 2>& pair) {
      return Found{squared_gap(point, {points_[pair[0]], points_[pair[1]], points_[pair[1]]}), 0, pair};
    };
    const Found claimed = measured({static_cast<Index>(ends[0]), static_cast<Index>(ends[1])});
    std::vector<std::array<Index, 2>> parts;
    for (const Index triangle : index_.around(point, claimed.at.value())) {
      const auto corners = mesh_.triangles[triangle];
      for (std::size_t i = 0; i < 3; ++i)
        parts.push_back(edge_key(corners[i], corners[is_edge ? (i + 1) % 3 : i]));
    }
    sort_unique(parts);
    if (!std::ranges::binary_search(parts, claimed.ends)) return report_unknown(number, name(ends));
    Found nearest = claimed;
    for (const auto& part : parts) nearest = std::min(nearest, measured(part));
    if (nearest < claimed) {
      report_nearer(is_edge ? "nearest-edge" : "nearest-vertex", number, name(nearest.ends), nearest,
                    name(ends), claimed);
    }
  }

 private:
  std::string format_triangle(Index triangle) const {
    return fmt::format("face {} {}", mesh_.faces[triangle], Listed{mesh_.triangles[triangle]});
  }

  /// The triangles of a face. Reports `index-range` if it has none.
  std::vector<Index> triangles_of(std::size_t number, std::int64_t face) {
    const auto [first, last] = std::equal_range(mesh_.faces.begin(), mesh_.faces.end(), face);
    std::vector<Index> triangles(static_cast<std::size_t>(last - first));
    std::iota(triangles.begin(), triangles.end(), static_cast<Index>(first - mesh_.faces.begin()));
    if (triangles.empty()) report_unknown(number, fmt::format("face {}", face));
    return triangles;
  }

  /// Where the ray meets the triangles, with the earliest contact first.
  std::vector<Found> contacts(const Ray& ray, const std::vector<Index>& triangles) const {
    std::vector<Found> met;
    for (const Index triangle : triangles) {
      if (const auto t = first_contact(ray, index_[triangle])) met.push_back({*t, triangle});
    }
    if (!met.empty()) std::iter_swap(met.begin(), std::min_element(met.begin(), met.end()));
    return met;
  }

  static Length between(const Ray& ray, const Found& earlier, const Found& later) {
    return (later.at - earlier.at).value() * length_of(to_exact(ray.direction));
  }

  /// Whether the ray has slipped between faces: it has crossed the surface well before its claimed end. A ray
  /// that clips a border, or meets two faces in the wrong order by a rounding error, is wrong too, but is no
  /// leak.
  bool has_leaked(const Ray& ray, const std::vector<Found>& met, const std::optional<Found>& end) {
    if (met.front().at.numerator.is_zero()) return false;
    if (on_border_.empty()) {
      on_border_ = border_vertices(points_.size(), mesh_.triangles);
      well_before_ = 1e-6L * Box(points_).extent();
    }
    bool has_changed_sides = false, is_interior = false;
    for (const Found& contact : met) {
      if (end && between(ray, contact, *end) <= well_before_) continue;
      if (!passes_through(ray, index_[contact.triangle])) continue;
      has_changed_sides = !has_changed_sides;
      is_interior = is_interior || std::ranges::none_of(mesh_.triangles[contact.triangle],
                                                        [&](Index v) { return on_border_[v]; });
    }
    return has_changed_sides && is_interior;
  }

  void report_missed_face(std::size_t number, const Ray& ray, const std::vector<Index>& parts) {
    Length gap = std::numeric_limits<Length>::infinity();
    for (const Index triangle : parts) gap = std::min(gap, gap_between(ray, index_[triangle]));
    findings_.measure("on-face", gap)
        .format("ray {} is said to hit {}, but misses it", number, format_triangle(parts[0]))
        .points(mesh_.triangles[parts[0]]);
  }

  void report_unknown(std::size_t number, const std::string& element) {
    findings_.count("index-range")
        .format("the answer for ray {} names {}, which the surface does not have", number, element);
  }

  void report_nearer(std::string_view invariant, std::size_t number, const std::string& nearer,
                     const Found& nearest, const std::string& further, const Found& claimed) {
    const Length lead =
        (claimed.at - nearest.at).value() / (std::sqrt(claimed.at.value()) + std::sqrt(nearest.at.value()));
    findings_.measure(invariant, lead)
        .format("{} is nearer to the origin of ray {} than {} is", nearer, number, further);
  }

  Points points_;
  const FaceTriangles& mesh_;
  TriangleIndex index_;
  Findings& findings_;
  /// These two are computed when has_leaked() first needs them.
  std::vector<bool> on_border_;
  Length well_before_ = 0;
};

}  // namespace
}  // namespace detail::checks::raycasting

Violations check_raycast(std::span<const Point3> points, const FaceTriangles& mesh, std::span<const Ray> rays,
                         const RayAnswers& answers) {
  using namespace detail::checks;
  Findings findings(points);
  const auto& [faces, vertices, edges, nearest_faces] = answers;
  for (const std::size_t size : {vertices.size(), edges.size(), nearest_faces.size()}) {
    const std::size_t given = size == 0 || faces.size() != rays.size() ? faces.size() : size;
    if (given == rays.size()) continue;
    findings.count("answer-count")
        .format("the number of answers is {}, and that of rays {}", given, rays.size());
    return findings.violations();
  }
  raycasting::RayCheck check(points, mesh, findings);
  for (std::size_t i = 0; i < rays.size(); ++i) {
    check.check_hit(i, rays[i], faces[i]);
    if (!vertices.empty()) check.check_nearest_part(i, rays[i].origin, {vertices[i], vertices[i]}, false);
    if (!edges.empty()) check.check_nearest_part(i, rays[i].origin, edges[i], true);
    if (!nearest_faces.empty()) check.check_nearest_face(i, rays[i].origin, nearest_faces[i]);
  }
  return findings.violations();
}

}  // namespace edgecase
