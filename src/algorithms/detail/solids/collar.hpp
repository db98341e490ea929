#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "edgecase/algorithms/detail/solids/cut_patch.hpp"
#include "edgecase/algorithms/detail/solids/section_sites.hpp"

namespace edgecase::detail {

/// Throws NotASolid for an edge that lacks a face.
[[noreturn]] void refuse_border(const Point3& from, const Point3& to);

/// What a cut leaves of the faces that it touches.
class Collar {
 public:
  /// The side of the plane that each vertex slot is on. They must outlive this.
  explicit Collar(std::span<const Sign> sides) : sides_(sides) {}

  /// Takes a triangle with one or two corners below the plane.
  void clip(Face face, const std::array<Vertex, 3>& corners);

  std::span<const SectionPoint> section() const { return section_; }

  /// With its caps. The sites are the section, and `places` where they are, for messages. Throws NotASolid,
  /// or Contradiction.
  CutPatch closed(const Sites& sites, std::span<const Point3> places) const;

 private:
  Index corner_at(Vertex below, Vertex above);

  std::span<const Sign> sides_;
  std::vector<SectionPoint> section_;
  std::unordered_map<std::uint64_t, Index> numbers_;
  /// As in a CutPatch, but the corners from sides_.size() on are points of the section, and come last.
  std::vector<CutPatch::Triangle> walls_;
};

}  // namespace edgecase::detail
