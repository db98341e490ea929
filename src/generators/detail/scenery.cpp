#include <algorithm>
#include <cmath>

#include "edgecase/generators/detail/building_blocks.hpp"
#include "edgecase/generators/detail/families.hpp"

// Ground and obstacles for paths, in and about the square from -1 to 1.
namespace edgecase::detail {
namespace {

/// The side of a square that has about this many cells.
Index cells_a_side(std::uint64_t cells) {
  return std::max<Index>(1, static_cast<Index>(std::round(std::sqrt(static_cast<double>(cells)))));
}

Point2 random_heading(Random& random) { return rational_direction(random.between(-1, 1)); }

/// A frame in the plane, whose x runs along `heading`. It places polygons in a scene.
struct LocalFrame {
  Point2 origin, heading;

  void add(Geometry& scene, std::initializer_list<Point2> corners) const {
    for (const auto& [along, across] : corners) {
      scene.points.push_back({origin[0] + (along * heading[0] - across * heading[1]),
                              origin[1] + (along * heading[1] + across * heading[0]), 0});
    }
    close_ring(scene, corners.size(), scene.faces);
  }
  void add_box(Geometry& scene, double left, double bottom, double right, double top) const {
    add(scene, {{left, bottom}, {right, bottom}, {right, top}, {left, top}});
  }
};

LocalFrame random_frame(double reach, Random& random) {
  return {{random.between(-reach, reach), random.between(-reach, reach)}, random_heading(random)};
}

}  // namespace

Geometry terrain_mesh(const GeneratorOptions& options) {
  Random random(options.seed);
  const Index side = cells_a_side(options.size / 2);
  const Point2 phase{random.unit(), random.unit()};
  const auto wave = [](double laps) {
    const double t = 2 * (laps - std::floor(laps)) - 1;
    return 4 * t * (1 - std::abs(t));
  };
  Geometry terrain;
  for (Index row = 0; row <= side; ++row) {
    for (Index column = 0; column <= side; ++column) {
      const double x = 2.0 * column / side - 1, y = 2.0 * row / side - 1;
      const double height = 0.1 * wave(x + phase[0]) * wave(0.7 * y + phase[1]) + 0.2 * random.unit() / side;
      terrain.points.push_back({x, y, height});
    }
  }
  for (Index cell = 0; cell < side * side; ++cell) {
    const Index low = cell + cell / side;
    const std::array corners{low, low + 1, low + side + 2, low + side + 1};
    for (std::size_t first = random.below(2); first < 4; first += 2) {
      terrain.faces.add({corners[first], corners[(first + 1) % 4], corners[(first + 2) % 4]});
    }
  }
  return terrain;
}

Geometry boulder_obstacles(const GeneratorOptions& options) {
  Random random(options.seed);
  const std::uint64_t count = 1 + options.size / 6;
  const double radius = std::min(0.2, 0.8 / cells_a_side(count));
  const auto reach = [&] { return radius * random.between(0.2, 1); };
  Geometry scene{.dimension = 2};
  for (std::uint64_t i = 0; i < count; ++i) {
    const LocalFrame frame = random_frame(1 - radius, random);
    const std::array r{reach(), reach(), reach(), reach(), reach(), reach()};
    frame.add(
        scene,
        {{r[0], 0}, {r[1] / 2, r[1]}, {-r[2] / 2, r[2]}, {-r[3], 0}, {-r[4] / 2, -r[4]}, {r[5] / 2, -r[5]}});
  }
  return scene;
}

Geometry crate_obstacles(const GeneratorOptions& options) {
  Random random(options.seed);
  const std::uint64_t count = 1 + options.size / 4;
  const Index side = 3 + cells_a_side(6 * count);
  const double step = 1.4 / side;
  const LocalFrame frame{{0, 0}, random_heading(random)};
  const auto line = [&](std::uint64_t i) { return static_cast<double>(i) * step - 0.7; };
  Geometry scene{.dimension = 2};
  for (std::uint64_t i = 0; i < count; ++i) {
    const std::uint64_t left = random.below(side - 1), bottom = random.below(side - 1);
    const std::uint64_t right = left + 1 + random.below(2), top = bottom + 1 + random.below(2);
    frame.add_box(scene, line(left), line(bottom), line(right), line(top));
  }
  return scene;
}

Geometry fence_obstacles(const GeneratorOptions& options) {
  Random random(options.seed);
  const std::uint64_t count = 1 + options.size / 16;
  const double length = std::min(0.5, 1.5 / cells_a_side(count));
  Geometry scene{.dimension = 2};
  for (std::uint64_t i = 0; i < count; ++i) {
    const LocalFrame frame = random_frame(1 - length / 2, random);
    for (int panel = -2; panel < 2; ++panel) {
      frame.add_box(scene, panel * length / 4, 0, (panel + 1.5) * length / 4, length / 32);
    }
  }
  return scene;
}

Geometry pinwheel_obstacles(const GeneratorOptions& options) {
  Random random(options.seed);
  const std::uint64_t count = 1 + options.size / 18;
  const double radius = std::min(0.3, 0.7 / cells_a_side(count));
  Geometry scene{.dimension = 2};
  for (std::uint64_t i = 0; i < count; ++i) {
    for (LocalFrame frame = random_frame(1 - radius, random); scene.faces.size() < 6 * (i + 1);) {
      frame.add(scene, {{-radius * random.between(0.5, 1), 0}, {radius, 0}, {radius, radius / 8}});
      frame.heading = random_heading(random);
    }
  }
  return scene;
}

Geometry maze_obstacles(const GeneratorOptions& options) {
  Random random(options.seed);
  const Index side = 1 + cells_a_side(options.size / 4);
  const auto line = [&](Index i) { return 2.0 * i / side - 1; };
  const double half = 0.2 / side;
  const LocalFrame frame{{0, 0}, {1, 0}};
  Geometry scene{.dimension = 2};
  // One wall runs up or right from each inner post, so the walls form trees that hang from two borders.
  for (Index row = 1; row < side; ++row) {
    for (Index column = 1; column < side; ++column) {
      const Index up = static_cast<Index>(random.below(2));
      frame.add_box(scene, line(column) - half, line(row) - half, line(column + 1 - up) + half,
                    line(row + up) + half);
    }
  }
  return scene;
}

}  // namespace edgecase::detail
