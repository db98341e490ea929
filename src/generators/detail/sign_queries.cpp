#include <algorithm>
#include <cmath>

#include "edgecase/generators/detail/building_blocks.hpp"
#include "edgecase/generators/detail/families.hpp"

// Point sets for the workload `signs`: the last points define a line, plane, circle or sphere, and the others
// lie near it.
namespace edgecase::detail {
namespace {

/// A square grid of neighbouring doubles, row by row, followed by the points of `fixed`. `corner` lies in
/// [1/2, 1), where an ulp is 2^-53, and each seed after 1 moves the grid by one more ulp. A very small size
/// drops points of `fixed`, so that the grid keeps one.
Geometry ulp_grid(const GeneratorOptions& options, const Point3& corner, std::vector<Point3> fixed) {
  fixed.resize(std::min<std::uint64_t>(fixed.size(), options.size - 1));
  const std::uint64_t cells = options.size - fixed.size();
  const std::uint64_t side = lattice_side(cells, 2);
  const std::uint64_t shift = (options.seed - 1) % (std::uint64_t{1} << 40);
  const auto ulps = [&](std::uint64_t steps) { return static_cast<double>(shift + steps) * 0x1p-53; };
  Geometry geometry{options.dimension, {}, {}};
  geometry.points.reserve(options.size);
  for (std::uint64_t i = 0; i < cells; ++i) {
    geometry.points.push_back({corner[0] + ulps(i % side), corner[1] + ulps(i / side), corner[2]});
  }
  geometry.points.insert(geometry.points.end(), fixed.begin(), fixed.end());
  if (options.dimension == 2) {
    for (Point3& point : geometry.points) point[2] = 0;
  }
  return geometry;
}

/// The grids of Kettner, Mehlhorn, Pion, Schirra and Yap, at p and against the line qr. In space, z repeats
/// x, and a third point off the line makes it a plane.
Geometry kettner_grid(const GeneratorOptions& options, const Point2& p, const Point2& q, const Point2& r) {
  std::vector<Point3> fixed = {{q[0], q[1], q[0]}, {r[0], r[1], r[0]}};
  if (options.dimension == 3) fixed.push_back({3.1, -7.3, 17.9});
  return ulp_grid(options, {p[0], p[1], p[0]}, fixed);
}

/// Pushes all but the last `fixed` points off their surface, each in a random direction. The distances are
/// spread evenly over the binades from 2^-4 down to the rounding of the coordinates.
Geometry scattered(Geometry surface, const GeneratorOptions& options, int fixed) {
  Random random(~options.seed);
  for (std::size_t i = 0; i + static_cast<std::size_t>(fixed) < surface.points.size(); ++i) {
    const double reach = std::ldexp(1, -4 - static_cast<int>(random.below(54)));
    for (std::size_t axis = 0; axis < static_cast<std::size_t>(options.dimension); ++axis) {
      surface.points[i][axis] += random.between(-reach, reach);
    }
  }
  return surface;
}

}  // namespace

Geometry kettner_1_points(const GeneratorOptions& options) {
  return kettner_grid(options, {0.5, 0.5}, {12, 12}, {24, 24});
}

Geometry kettner_2_points(const GeneratorOptions& options) {
  return kettner_grid(options, {0.50000000000002531, 0.5000000000000171},
                      {17.300000000000001, 17.300000000000001}, {24.00000000000005, 24.0000000000000517765});
}

Geometry kettner_3_points(const GeneratorOptions& options) {
  return kettner_grid(options, {0.5, 0.5}, {8.8000000000000007, 8.8000000000000007}, {12.1, 12.1});
}

// The corner lies exactly on the circle of radius 20 about (12.5, -15.5), and on the sphere of radius 25
// about (12.5, -15.5, -14.5).
Geometry ulp_sphere_points(const GeneratorOptions& options) {
  const std::vector<Point3> circle = {{28.5, -3.5, 0}, {-7.5, -15.5, 0}, {24.5, -31.5, 0}};
  const std::vector<Point3> sphere = {
      {37.5, -15.5, -14.5}, {12.5, -30.5, 5.5}, {-7.5, -15.5, -29.5}, {21.5, -3.5, -34.5}};
  return ulp_grid(options, {0.5, 0.5, 0.5}, options.dimension == 2 ? circle : sphere);
}

Geometry near_plane_points(const GeneratorOptions& options) {
  return scattered(almost_flat_points(options), options, options.dimension);
}

Geometry near_sphere_points(const GeneratorOptions& options) {
  return scattered(sphere_points(options), options, options.dimension + 1);
}

}  // namespace edgecase::detail
