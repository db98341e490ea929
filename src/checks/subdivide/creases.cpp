#include <numbers>
#include <optional>
#include <unordered_set>

#include <gmpxx.h>

#include "edgecase/checks/faces/incidence.hpp"
#include "edgecase/checks/subdivide/model.hpp"

namespace edgecase {
namespace detail::checks::refined {
namespace {

/// Measures an angle as its cosine times the cosine's absolute value, which is rational in the points.
class Folds {
 public:
  Folds(const Cage& cage, double degrees) : cage_(cage) {
    const Length cosine = std::cos(degrees * std::numbers::pi_v<Length> / 180);
    bound_ = static_cast<double>(cosine * std::abs(cosine));
    if (std::fmod(degrees, 30) == 0 || std::fmod(degrees, 45) == 0) {
      bound_ = std::round(4 * bound_) / 4;
      band_ = 0;
    }
    for (const auto face : cage.faces) {
      Wide area;
      Length bulk = 0;
      for (std::size_t i = 1; i + 1 < face.size(); ++i) {
        const auto arm = [&](std::size_t k) {
          return Wide(cage.points[face[k]]) - Wide(cage.points[face[0]]);
        };
        area += arm(i).cross(arm(i + 1));
        bulk += arm(i).norm() * arm(i + 1).norm();
      }
      const bool is_accurate = area.norm() > 1e-6L * static_cast<Length>(face.size()) * bulk;
      directions_.push_back(is_accurate ? std::optional(area / area.norm()) : std::nullopt);
    }
  }

  /// Whether the edge between two faces is a crease. Nothing where either answer is allowed.
  std::optional<bool> is_crease(Index f, Index g) {
    if (directions_[f] && directions_[g]) {
      const Length cosine = directions_[f]->dot(*directions_[g]);
      const Length measure = cosine * std::abs(cosine);
      if (std::abs(measure - bound_) > 1e-10L) return measure < bound_;
    }
    const Exact& a = exact_area(f);
    const Exact& b = exact_area(g);
    const mpq_class squares = dot(a, a) * dot(b, b);
    if (squares == 0) return false;
    const mpq_class excess = dot(a, b) * abs(dot(a, b)) / squares - bound_;
    if (abs(excess) < band_) return std::nullopt;
    return excess < 0;
  }

 private:
  using Exact = std::array<mpq_class, 3>;

  static mpq_class dot(const Exact& a, const Exact& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

  /// Twice the face's vector area, by Newell's formula.
  const Exact& exact_area(Index f) {
    const auto [entry, is_new] = areas_.try_emplace(f);
    const auto face = cage_.faces[f];
    for (std::size_t i = 0; is_new && i < face.size(); ++i) {
      const Point3& p = cage_.points[face[i]];
      const Point3& q = cage_.points[face[(i + 1) % face.size()]];
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const std::size_t x = (axis + 1) % 3, y = (axis + 2) % 3;
        entry->second[axis] += (mpq_class(p[x]) - q[x]) * (mpq_class(p[y]) + q[y]);
      }
    }
    return entry->second;
  }

  const Cage& cage_;
  double bound_ = 0;
  double band_ = 1e-14;
  std::vector<std::optional<Wide>> directions_;
  std::unordered_map<Index, Exact> areas_;
};

}  // namespace
}  // namespace detail::checks::refined

Violations check_creases(const Cage& cage, double degrees, std::span<const SharpEdge> creases) {
  using namespace detail::checks;
  std::unordered_set<std::uint64_t> claimed;
  for (const SharpEdge& crease : creases) claimed.insert(refined::key_of(crease.from, crease.to));
  const std::vector<Index> face_of = faces_of_corners(cage.faces);
  const std::vector<Index> twins = twins_of(cage.points.size(), cage.faces);

  refined::Folds folds(cage, degrees);
  Findings findings;
  for_each_halfedge(cage.faces, [&](Index h, Index from, Index to) {
    if (twins[h] > h) return;
    const bool is_claimed = claimed.erase(refined::key_of(from, to)) > 0;
    if (folds.is_crease(face_of[h], face_of[twins[h]]).value_or(is_claimed) == is_claimed) return;
    findings.count("creases")
        .format("edge ({}, {}) is taken as {}, but bends by {} than {} degrees", from, to,
                is_claimed ? "a crease" : "smooth", is_claimed ? "no more" : "more", degrees)
        .points({from, to});
  });
  if (!claimed.empty()) findings.count("creases").format("a crease is not between two faces");
  return findings.violations();
}

}  // namespace edgecase
