#include <algorithm>
#include <limits>

#include "edgecase/generators/degenerate.hpp"
#include "edgecase/topology/half_edge.hpp"
#include "edgecase/workloads/penetration/workload.hpp"

namespace edgecase::penetration_workload {
namespace {

constexpr std::array<std::string_view, 5> poses = {"shifted", "coincident", "resting", "touching", "apart"};

/// Each point p goes to p + t (to - from), as nearly as finite doubles allow.
Geometry moved_by(Geometry shape, double t, const Point3& from, const Point3& to) {
  const Point3 step = detail::minkowski::rounded({to, from});
  for (Point3& p : shape.points)
    p = detail::minkowski::rounded({p, {-t * step[0], -t * step[1], -t * step[2]}});
  return shape;
}

/// Reflects the shape in a point. Despite rounding, the centre stays fixed and no point crosses its x.
Geometry mirrored_in(Geometry shape, const Point3& centre) {
  for (Point3& p : shape.points)
    p = detail::minkowski::rounded({centre, detail::minkowski::rounded({p, centre})});
  return shape;
}

/// What a simulation has after it resolves a contact: shapes that touch to within rounding.
Geometry brought_to_rest(const Geometry& first, Geometry second) {
  const Contact contact = penetration_of<HalfEdgeMesh>(first, second, Erased<Adaptive>()).contact;
  return moved_by(std::move(second), contact.depth - contact.distance, {}, contact.direction);
}

Geometry copy_in_pose(const Geometry& input, std::string_view pose) {
  const auto [least, greatest] = std::ranges::minmax(input.points);
  Geometry copy{.dimension = input.dimension, .points = input.points};
  if (pose == "touching" || pose == "apart") copy = mirrored_in(std::move(copy), greatest);
  if (pose == "touching" || pose == "coincident") return copy;
  copy = moved_by(std::move(copy), 0.25, least, greatest);
  return pose == "resting" ? brought_to_rest(input, std::move(copy)) : copy;
}

double nearest_float(double x) {
  constexpr double largest = std::numeric_limits<float>::max();
  return static_cast<float>(std::clamp(x, -largest, largest));
}

Geometry generate_other_shape(const Geometry& input, Random& random) {
  const auto any_of = [&](const Geometry& shape) { return shape.points[random.below(shape.points.size())]; };
  Geometry other{.dimension = input.dimension};
  const std::uint64_t kind = random.below(8);
  if (kind < 2) return copy_in_pose(input, poses[random.below(poses.size())]);
  if (kind < 4) {
    other = degenerate_points(input.dimension, random);
  } else {
    other.points.resize(1 + random.below(kind == 4 ? 3 : input.points.size()));
    for (Point3& p : other.points) p = any_of(input);
    if (kind == 5) other = mirrored_in(other, any_of(input));
  }
  if (kind == 2 || random.below(2) == 0) {
    const std::array ends{any_of(other), any_of(input)};
    other = moved_by(std::move(other), kind > 3 && random.below(2) == 0 ? 0.5 : 1, ends[0], ends[1]);
  }
  return random.below(4) == 0 ? brought_to_rest(input, std::move(other)) : other;
}

}  // namespace

Setting pose_setting() {
  return choice_setting("pose", {poses.begin(), poses.end()},
                        "without other, where a copy of the input lies");
}

Geometry other_shape(const InputView& input) {
  if (!input.second.points.empty()) return input.second;
  const auto pose = input.settings.find("pose");
  Geometry copy = copy_in_pose(input.geometry, pose == input.settings.end() ? poses.front() : pose->second);
  // If the input is all floats, so is the copy. Else `float32` would be checked on points it cannot hold.
  const auto in_floats = [](const Point3& p) {
    return Point3{nearest_float(p[0]), nearest_float(p[1]), nearest_float(p[2])};
  };
  if (std::ranges::all_of(input.geometry.points, [&](const Point3& p) { return in_floats(p) == p; }))
    std::ranges::transform(copy.points, copy.points.begin(), in_floats);
  return copy;
}

void aim_other_shape(Input& input, Random& random) {
  input.second = input.settings.contains("pose") ? Geometry() : generate_other_shape(input.geometry, random);
}

void set_trivial_other_shape(Input& trivial) {
  if (!trivial.settings.contains("pose")) trivial.second = moved_by(trivial.geometry, 1, {}, {2, 1, 0});
}

}  // namespace edgecase::penetration_workload
