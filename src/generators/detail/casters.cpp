#include <algorithm>
#include <cmath>

#include "edgecase/generators/detail/families.hpp"
#include "edgecase/generators/random.hpp"

// Meshes that are hard to fill or to light.
namespace edgecase::detail {
namespace {

/// The point at this distance counter-clockwise along a square that is centred on the origin.
Point2 square_point(double distance, double half_side) {
  const double side = std::floor(distance / (2 * half_side));
  Point2 p{half_side, distance - (2 * side + 1) * half_side};
  for (int turn = 0; turn < side; ++turn) p = {-p[1], p[0]};
  return p;
}

/// The directions of the edges of a ragged pyramid with its apex at the origin, and then that of its axis.
/// Their coordinates are whole numbers, in a skew frame.
std::vector<Point3> pyramid_rays(Index half_side, Random& random) {
  std::array<Point3, 3> frame{};
  for (std::size_t i = 0; i < 9; ++i) {
    frame[i / 3][i % 3] = static_cast<double>(random.below(129)) + (i % 4 == 0 ? 192 : -64);
  }
  std::vector<Point3> rays(std::size_t{8} * half_side + 1);
  for (std::size_t i = 0; i < rays.size(); ++i) {
    const Point2 at = i + 1 < rays.size() ? square_point(static_cast<double>(i), half_side) : Point2{};
    const auto width = static_cast<double>(std::max<std::uint64_t>(8, 4 + random.below(8)));
    for (std::size_t axis = 0; axis < 3; ++axis) {
      rays[i][axis] =
          width * (at[0] * frame[0][axis] + at[1] * frame[1][axis]) + 30.0 * half_side * frame[2][axis];
    }
  }
  return rays;
}

/// The part of such a pyramid between two ragged caps. Each coordinate is a whole number times `unit`.
Geometry frustum_mesh(const GeneratorOptions& options, double unit) {
  Random random(options.seed);
  const double quads = static_cast<double>(options.size) / 2;
  const Index half_side = std::max(1U, static_cast<Index>(std::sqrt(quads) / 8));
  const Index walls = 8 * half_side;
  const Index rings = std::max(2U, static_cast<Index>(std::floor(quads / walls + 0.5)));
  const Index step = std::max(2U, 4096 / rings);
  const std::vector<Point3> rays = pyramid_rays(half_side, random);

  Geometry mesh;
  const auto add_point = [&](const Point3& ray, Index ring) {
    const auto depth = static_cast<double>(std::uint64_t{rings + ring} * step + random.below(step / 2));
    mesh.points.push_back({ray[0] * depth * unit, ray[1] * depth * unit, ray[2] * depth * unit});
  };
  for (Index v = 0; v < rings * walls; ++v) add_point(rays[v % walls], v / walls);
  add_point(rays.back(), 0);
  add_point(rays.back(), rings - 1);
  const Index last_ring = (rings - 1) * walls, near_centre = rings * walls;
  for (Index wall = 0; wall < walls; ++wall) {
    const Index next = (wall + 1) % walls;
    mesh.faces.add({near_centre, next, wall});
    for (Index ring = 0; ring < last_ring; ring += walls) {
      mesh.faces.add({ring + wall, ring + next, ring + walls + next});
      mesh.faces.add({ring + wall, ring + walls + next, ring + walls + wall});
    }
    mesh.faces.add({near_centre + 1, last_ring + wall, last_ring + next});
  }
  return mesh;
}

}  // namespace

Geometry long_hole_mesh(const GeneratorOptions& options) {
  Random random(options.seed);
  const Index size = std::max(3U, static_cast<Index>(options.size));
  Geometry mesh;
  for (Index v = 0; v < size; ++v) {
    const Point2 p = square_point(8.0 * v / size, 1);
    const double length = std::sqrt(p[0] * p[0] + p[1] * p[1]);
    const double x = p[0] / length, y = p[1] / length;
    const double five_lobes = x * (5 + x * x * (16 * x * x - 20));
    const double radius = 1 + 0.3 * five_lobes + random.unit() * std::min(0.3, 20.0 / size);
    mesh.points.push_back({radius * x, radius * y, 0.4 * (x * x - y * y)});
    mesh.faces.add({size, (v + 1) % size, v});
  }
  mesh.points.push_back({0, 0, -2});
  return mesh;
}

Geometry edge_on_mesh(const GeneratorOptions& options) { return frustum_mesh(options, 0x1p-26); }

Geometry almost_edge_on_mesh(const GeneratorOptions& options) { return frustum_mesh(options, 1e-8); }

}  // namespace edgecase::detail
