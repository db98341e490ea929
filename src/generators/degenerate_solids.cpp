#include "edgecase/generators/degenerate_solids.hpp"

#include <algorithm>
#include <array>

#include "edgecase/generators/degenerate.hpp"
#include "edgecase/generators/degenerate_polygons.hpp"
#include "edgecase/generators/detail/families.hpp"

namespace edgecase {
namespace {

/// A prism over the shell of a lattice polygon. Each hole of the polygon becomes a cavity inside it.
Geometry lattice_prisms(Random& random) {
  const Geometry plan = lattice_polygons(Touching::on_sides_too, random);
  Geometry solid;
  const auto extrude = [&](std::span<const Index> ring, double low, double high) {
    std::vector<Index> floor, roof;
    for (const Index corner : ring) {
      floor.push_back(static_cast<Index>(solid.points.size()));
      roof.push_back(floor.back() + 1);
      for (const double z : {low, high})
        solid.points.push_back({plan.points[corner][0], plan.points[corner][1], z});
    }
    for (std::size_t i = 0, j = ring.size() - 1; i < ring.size(); j = i++) {
      solid.faces.add({floor[j], floor[i], roof[i], roof[j]});
    }
    std::ranges::reverse(floor);
    solid.faces.add(floor);
    solid.faces.add(roof);
  };
  extrude(plan.faces[0], 0, 3);
  for (std::size_t hole = 0; hole < plan.holes.size() && plan.hole_faces[hole] == 0; ++hole) {
    extrude(plan.holes[hole], 1, 2);
  }
  return solid;
}

/// Some of the six tetrahedra of each of a few cubes. They share no vertex, and touch in every way.
Geometry touching_tetrahedra(Random& random) {
  constexpr std::array<std::array<std::size_t, 3>, 6> paths{
      {{0, 1, 2}, {1, 2, 0}, {2, 0, 1}, {0, 2, 1}, {2, 1, 0}, {1, 0, 2}}};
  // A large cube, and small ones beside it.
  constexpr std::array<Point3, 4> corners{{{0, 0, 0}, {2, 0, 0}, {2, 1, 0}, {2, 0.5, 1}}};
  Geometry solid;
  for (std::size_t cell = 0; cell < corners.size() * paths.size(); ++cell) {
    if (cell > 0 && random.below(4) != 0) continue;
    const auto a = static_cast<Index>(solid.points.size());
    Point3 p = corners[cell / 6];
    solid.points.push_back(p);
    for (const std::size_t axis : paths[cell % 6]) {
      p[axis] += cell < 6 ? 2 : 1;
      solid.points.push_back(p);
    }
    const Index b = a + 1, c = cell % 6 < 3 ? a + 2 : a + 3, d = cell % 6 < 3 ? a + 3 : a + 2;
    for (const auto& face : {std::array{a, c, b}, {a, b, d}, {b, c, d}, {c, a, d}}) solid.faces.add(face);
  }
  return solid;
}

/// Shears the solid to slivers. On a small lattice this is exact.
void shear_solid(Geometry& solid, Random& random) {
  for (std::uint64_t steps = random.below(80); steps > 0; --steps) {
    for (Point3& p : solid.points) p = {p[2] + p[0], p[0], p[1]};
  }
}

}  // namespace

Geometry lattice_solid(Random& random) {
  const std::uint64_t kind = random.below(4);
  Geometry solid = kind == 0   ? lattice_prisms(random)
                   : kind == 1 ? touching_tetrahedra(random)
                               : detail::ridged_solid({.size = 1 + random.below(100), .seed = random.next()});
  if (random.below(3) == 0) shear_solid(solid, random);
  return solid;
}

Geometry degenerate_solid(Random& random) {
  if (random.below(2) == 0) return lattice_solid(random);
  constexpr std::array families{detail::ridged_solid, detail::nested_solid, detail::prism_solid,
                                detail::closed_mesh, detail::quad_mesh};
  const auto make = families[random.below(families.size())];
  Geometry solid =
      make({.size = 1 + random.below(40), .seed = random.next(), .genus = random.below(4) == 0 ? 1 : 0});
  if (random.below(4) != 0) distort(solid, random);
  return solid;
}

}  // namespace edgecase
