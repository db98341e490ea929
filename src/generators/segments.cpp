#include "edgecase/generators/segments.hpp"

#include <array>
#include <cmath>
#include <cstdint>

#include "edgecase/generators/degenerate.hpp"
#include "edgecase/generators/detail/building_blocks.hpp"

namespace edgecase {
namespace {

using SegmentEnds = std::array<Point2, 2>;

/// Segments that all cross each other come in groups of this many, so that the crossings grow linearly with
/// the size.
constexpr std::uint64_t segments_in_group = 32;

void add_segment(Geometry& geometry, const SegmentEnds& ends) {
  const auto first = static_cast<Index>(geometry.points.size());
  for (const auto& [x, y] : ends) geometry.points.push_back({x, y, 0});
  geometry.lines.add({first, first + 1});
}

/// `make(i, random)` gives segment i.
Geometry segment_family(const GeneratorOptions& options, const auto& make) {
  Random random(options.seed);
  Geometry geometry{.dimension = 2};
  for (std::uint64_t i = 0; i < options.size; ++i) add_segment(geometry, make(i, random));
  return geometry;
}

Point2 point_within(double reach, Random& random) {
  return {random.between(-reach, reach), random.between(-reach, reach)};
}

Point2 integer_point(std::uint64_t side, Random& random) {
  return {static_cast<double>(random.below(side)), static_cast<double>(random.below(side))};
}

Point2 stepped(const Point2& from, const Point2& direction, double steps) {
  return {from[0] + steps * direction[0], from[1] + steps * direction[1]};
}

SegmentEnds through_point(const Point2& centre, const Point2& direction, Random& random) {
  return {stepped(centre, direction, -random.between(0.25, 1)),
          stepped(centre, direction, random.between(0.25, 1))};
}

/// Groups of segments through a common centre, each group in a unit cell of its own. With `share_direction`,
/// the segments of a group are also collinear.
Geometry segment_groups(const GeneratorOptions& options, bool share_direction) {
  const std::uint64_t side =
      detail::lattice_side((options.size + segments_in_group - 1) / segments_in_group, 2);
  Point2 centre{}, direction{};
  return segment_family(options, [&](std::uint64_t i, Random& random) {
    const std::uint64_t group = i / segments_in_group, row = group / side;
    const bool is_first = i % segments_in_group == 0;
    if (is_first) {
      centre = stepped({static_cast<double>(group % side) + 1.5, static_cast<double>(row) + 1.5},
                       point_within(0.05, random), 1);
    }
    if (is_first || !share_direction) direction = point_within(0.4, random);
    return through_point(centre, direction, random);
  });
}

/// A segment of a few steps along a row, a column or a diagonal of the integer lattice.
SegmentEnds lattice_street(std::uint64_t side, Random& random) {
  constexpr std::array<Point2, 4> directions{{{1, 0}, {0, 1}, {1, 1}, {-1, 1}}};
  const Point2 start = integer_point(side, random), direction = directions[random.below(directions.size())];
  return {start, stepped(start, direction, static_cast<double>(1 + random.below(4)))};
}

/// A segment of one of the eight kinds that the fuzzer mixes. `shared_line` is a point and a direction.
SegmentEnds degenerate_segment(std::uint64_t kind, const Geometry& earlier, const SegmentEnds& shared_line,
                               Random& random) {
  const auto old_point = [&] {
    const Point3& point = earlier.points[random.below(earlier.points.size())];
    return Point2{point[0], point[1]};
  };
  switch (earlier.points.empty() ? kind % 6 : kind) {
    case 0:
      return {integer_point(5, random), integer_point(5, random)};
    case 1:
      return {stepped({}, integer_point(13, random), 0.5), stepped({}, integer_point(13, random), 0.5)};
    case 2:
      return lattice_street(4, random);
    case 3:
      return through_point(shared_line[0], point_within(3, random), random);
    case 4:
      return through_point(shared_line[0], shared_line[1], random);
    case 5:
      return {point_within(4, random), point_within(4, random)};
    case 6:
      return {old_point(), old_point()};
    default: {
      const Point2 a = old_point(), b = old_point();
      return {stepped(a, stepped(b, a, -1), 1 / static_cast<double>(2 + random.below(3))),
              integer_point(5, random)};
    }
  }
}

}  // namespace

Geometry long_segments(const GeneratorOptions& options) {
  return segment_family(options, [](std::uint64_t, Random& random) {
    return SegmentEnds{{{random.unit(), random.unit()}, {random.unit(), random.unit()}}};
  });
}

Geometry short_segments(const GeneratorOptions& options) {
  const double reach = 2 / std::sqrt(static_cast<double>(options.size));
  return segment_family(options, [&](std::uint64_t, Random& random) {
    const Point2 start{random.unit(), random.unit()};
    return SegmentEnds{start, stepped(start, point_within(reach, random), 1)};
  });
}

Geometry pencil_segments(const GeneratorOptions& options) { return segment_groups(options, false); }

Geometry bundle_segments(const GeneratorOptions& options) { return segment_groups(options, true); }

Geometry street_segments(const GeneratorOptions& options) {
  return segment_family(options,
                        [side = detail::lattice_side(options.size, 2)](std::uint64_t, Random& random) {
                          SegmentEnds ends = lattice_street(side, random);
                          for (Point2& end : ends)
                            end = {0.8 * end[0] - 0.6 * end[1], 0.6 * end[0] + 0.8 * end[1]};
                          return ends;
                        });
}

Geometry pixel_corner_segments(const GeneratorOptions& options) {
  return segment_family(
      options, [side = 8 * detail::lattice_side(options.size, 2)](std::uint64_t, Random& random) {
        const Point2 start = stepped({}, integer_point(side, random), 0.5);
        return SegmentEnds{start, stepped(stepped(start, {1, 1}, -6), integer_point(25, random), 0.5)};
      });
}

Geometry hatching_segments(const GeneratorOptions& options) {
  return segment_family(options, [](std::uint64_t, Random& random) {
    const double x = random.unit();
    return SegmentEnds{{{x, 0}, {x + 1, 1}}};
  });
}

Geometry degenerate_segments(Random& random) {
  const std::array kinds{random.below(8), random.below(8), random.below(8)};
  const SegmentEnds shared_line{stepped({}, integer_point(12, random), 1.0 / 3), point_within(3, random)};
  Geometry geometry{.dimension = 2};
  for (std::uint64_t left = 1 + random.below(random.below(4) == 0 ? 24 : 9); left > 0; --left) {
    const std::uint64_t kind = kinds[random.below(kinds.size())];
    add_segment(geometry, degenerate_segment(kind, geometry, shared_line, random));
  }
  if (random.below(2) == 0) distort(geometry, random);
  return geometry;
}

}  // namespace edgecase
