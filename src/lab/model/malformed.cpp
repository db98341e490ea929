#include "edgecase/lab/model/malformed.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace edgecase {
namespace {

std::optional<std::string> why_lists_malformed(std::string_view noun, const IndexLists& lists,
                                               std::size_t points) {
  for (std::size_t i = 0; i < lists.size(); ++i) {
    if (lists[i].empty()) return fmt::format("{} {} is empty", noun, i);
    if (const Index last = std::ranges::max(lists[i]); last >= points)
      return fmt::format("{} {} names point {}, of only {}", noun, i, last, points);
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> why_malformed(const Geometry& geometry) {
  if (geometry.dimension != 2 && geometry.dimension != 3)
    return fmt::format("the dimension is {}, and not 2 or 3", geometry.dimension);
  const std::size_t points = geometry.points.size();
  for (std::size_t i = 0; i < points; ++i) {
    if (!std::ranges::all_of(geometry.points[i], [](double x) { return std::isfinite(x); }))
      return fmt::format("point {} is not finite", i);
    if (geometry.dimension == 2 && geometry.points[i][2] != 0)
      return fmt::format("the dimension is 2, but the z of point {} is not 0", i);
  }
  if (auto fault = why_lists_malformed("face", geometry.faces, points)) return fault;
  if (auto fault = why_lists_malformed("line", geometry.lines, points)) return fault;
  if (auto fault = why_lists_malformed("hole", geometry.holes, points)) return fault;
  const std::vector<Index>& owners = geometry.hole_faces;
  if (owners.size() != geometry.holes.size() || !std::ranges::is_sorted(owners) ||
      (!owners.empty() && owners.back() >= geometry.faces.size()))
    return "hole_faces does not name a face for each hole, in ascending order";
  return std::nullopt;
}

Violations check_well_formed(const Geometry& output) {
  const auto fault = why_malformed(output);
  return fault ? Violations{{"well-formed", *fault, 1, "count", 1, {}}} : Violations();
}

}  // namespace edgecase
