#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "edgecase/checks/findings.hpp"

namespace edgecase::detail::checks {

/// A closed chain of at least three points, as seen in the view of turn(). Both arguments must outlive it.
class Cycle {
 public:
  Cycle(Points points, std::span<const Index> vertices);

  /// 1 if it runs counter-clockwise on the whole, -1 if clockwise, 0 if its points are collinear.
  int sense() const;

  /// The vertices at which it does not go straight on.
  std::vector<Index> corners() const;

  /// Checks that the cycle goes once round a convex region, in the given sense. Reports `invariant` where it
  /// turns the other way, and `single-cover` if it turns back or winds more than once. Witnesses call the
  /// cycle `name`.
  bool check_convex(int sense, std::string_view invariant, std::string_view name, Findings& findings) const;

 private:
  std::array<Index, 3> around(std::size_t place) const;
  void measure_pockets(int sense, std::string_view invariant, std::string_view name,
                       Findings& findings) const;

  Points points_;
  std::span<const Index> vertices_;
  std::vector<int> turns_;
};

/// Joins the directed edges of a region's border into loops. Reports `single-cover` unless they make one, and
/// returns none if they pass twice through a vertex.
IndexLists border_loops(std::size_t point_count, std::span<const std::array<Index, 2>> edges,
                        std::string_view name, Findings& findings);

}  // namespace edgecase::detail::checks
