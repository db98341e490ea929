#include "edgecase/generators/degenerate_scenes.hpp"

#include <algorithm>
#include <limits>
#include <vector>

#include "edgecase/generators/degenerate.hpp"
#include "edgecase/generators/degenerate_polygons.hpp"
#include "edgecase/generators/detail/building_blocks.hpp"
#include "edgecase/generators/detail/families.hpp"

namespace edgecase {
namespace {

/// The point at `share` of the way from a to b, in the plane and kept finite. The share is from 0 to 2.
Point3 blend(const Point3& a, const Point3& b, double share) {
  const auto along = [&](std::size_t axis) {
    constexpr double largest = std::numeric_limits<double>::max();
    if (a[axis] == b[axis]) return a[axis];
    return std::clamp(a[axis] * (1 - share) + b[axis] * share, -largest, largest);
  };
  return {along(0), along(1), 0};
}

const Point3& random_point(const std::vector<Point3>& points, Random& random) {
  return points[random.below(points.size())];
}

Point3 random_side_point(const Geometry& scene, Random& random) {
  if (scene.faces.empty()) return random_point(scene.points, random);
  const auto ring = scene.faces[random.below(scene.faces.size())];
  const std::size_t first = random.below(ring.size());
  const double share = random.below(3) == 0 ? random.unit() : static_cast<double>(random.below(4)) / 4;
  return blend(scene.points[ring[first]], scene.points[ring[(first + 1) % ring.size()]], share);
}

/// A lattice over a parallelogram, three of whose corners are points of the ground.
class GroundLattice {
 public:
  GroundLattice(const Geometry& ground, Random& random) {
    const auto [least, greatest] = std::ranges::minmax(ground.points);
    const Point3 middle = blend(least, greatest, 0.5);
    Point3 third = random_point(ground.points, random);
    for (int tries = 0; tries < 4 && (third == least || third == greatest); ++tries) {
      third = random_point(ground.points, random);
    }
    corners_ = {least, third, blend(third, middle, 2), greatest};
    cells_ = random.below(2) == 0 ? 8 : 5 + random.below(6);
  }

  std::uint64_t cells() const { return cells_; }
  Point3 at(std::uint64_t column, std::uint64_t row) const {
    const auto share = [&](std::uint64_t i) {
      return static_cast<double>(std::min(i, cells_)) / static_cast<double>(cells_);
    };
    return blend(blend(corners_[0], corners_[1], share(column)),
                 blend(corners_[2], corners_[3], share(column)), share(row));
  }

 private:
  std::array<Point3, 4> corners_;
  std::uint64_t cells_;
};

void add_obstacle(Geometry& obstacles, std::vector<Point3> corners, Random& random) {
  if (random.below(2) == 0) std::ranges::reverse(corners);
  for (const Point3& corner : corners) obstacles.points.push_back({corner[0], corner[1], 0});
  detail::close_ring(obstacles, corners.size(), obstacles.faces);
}

}  // namespace

Geometry degenerate_ground(Random& random) {
  const std::uint64_t kind = random.below(4);
  if (kind == 0) return degenerate_polygons(random);
  Geometry ground{
      .dimension = 2, .points = {{0, 0, 0}, {8, 0, 0}, {8, 8, 0}, {0, 8, 0}}, .faces = {{0, 1, 2, 3}}};
  if (kind == 1) ground = detail::terrain_mesh({.size = 2 + random.below(32), .seed = random.next()});
  ground.dimension = 2;
  for (Point3& point : ground.points) point[2] = 0;
  if (random.below(3) != 0) distort(ground, random);
  return ground;
}

Geometry obstacles_for(const Geometry& ground, Random& random) {
  const GroundLattice lattice(ground, random);
  Geometry obstacles{.dimension = 2};
  for (std::uint64_t count = 1 + random.below(random.below(4) == 0 ? 20 : 8); count > 0; --count) {
    const std::array cell{random.below(lattice.cells()), random.below(lattice.cells())};
    const auto nearby = [&] {
      const std::array step{random.below(4), random.below(4)};
      return lattice.at(cell[0] + step[0], cell[1] + step[1]);
    };
    const std::uint64_t kind = random.below(8);
    if (kind == 0) {
      add_obstacle(obstacles,
                   {random_point(ground.points, random), random_side_point(ground, random),
                    random_side_point(ground, random)},
                   random);
    } else if (kind < 3 && !obstacles.faces.empty()) {
      add_obstacle(obstacles,
                   {random_side_point(obstacles, random), random_side_point(obstacles, random), nearby()},
                   random);
    } else if (kind < 6) {
      add_obstacle(obstacles, {nearby(), nearby(), nearby()}, random);
    } else {
      const std::array far{cell[0] + 1 + random.below(2), cell[1] + 1 + random.below(2)};
      add_obstacle(obstacles,
                   {lattice.at(cell[0], cell[1]), lattice.at(far[0], cell[1]), lattice.at(far[0], far[1]),
                    lattice.at(cell[0], far[1])},
                   random);
    }
  }
  return obstacles;
}

std::array<Point2, 2> ends_for(const Geometry& ground, const Geometry& obstacles, Random& random) {
  const auto end = [&](const Point3& extreme) {
    const std::uint64_t kind = random.below(8);
    Point3 p = extreme;
    if (kind < 2) p = random_side_point(ground, random);
    if (kind == 2 && !obstacles.points.empty()) p = random_side_point(obstacles, random);
    if (kind == 3) p = blend(extreme, random_point(ground.points, random), 0.25);
    if (kind == 4) p = random_point(ground.points, random);
    return Point2{p[0], p[1]};
  };
  const auto [least, greatest] = std::ranges::minmax(ground.points);
  return {end(least), end(greatest)};
}

}  // namespace edgecase
