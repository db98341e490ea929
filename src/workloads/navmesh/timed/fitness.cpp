// This is off the clock. It is compiled with the algorithms, since it shares their templates.

#include <set>

#include <fmt/format.h>

#include "edgecase/algorithms/detail/navigation/outlines.hpp"
#include "edgecase/algorithms/detail/planar/plane_graph.hpp"
#include "edgecase/lab/workload.hpp"
#include "edgecase/workloads/navmesh/workload.hpp"

namespace edgecase::navmesh_workload {
namespace {

using detail::PlaneGraph;
using detail::navigation::Side;

[[noreturn]] void refuse_near(std::string_view fault, const Point2& place) {
  throw UnfitInput(fmt::format("{} near ({}, {})", fault, place[0], place[1]));
}

/// The sides as a plane graph. Throws `fault` if two of them cross where none of the points lies.
PlaneGraph graph_of(std::span<const Point2> points, std::span<const Side> sides, std::string_view fault) {
  std::vector<detail::Constraint> constraints;
  constraints.reserve(sides.size());
  for (const Side& side : sides) constraints.push_back({side.from, side.to});
  try {
    return plane_graph(detail::PointSites<RuntimeKernel>(points, Erased<Adaptive>()), constraints);
  } catch (const detail::ConstraintsCross& crossing) {
    const Side &s = sides[crossing.first], &t = sides[crossing.second];
    refuse_near(fault, rounded(SegmentCrossing{points[s.from], points[s.to], points[t.from], points[t.to]}));
  }
}

/// Refuses ground whose faces overlap in plan. Crossing a piece of the plane graph upwards enters or leaves
/// the face of each side along it, and no gap between pieces may lie in two faces.
void require_flat_ground(const detail::navigation::Layer& ground) {
  const PlaneGraph graph = graph_of(ground.points, ground.sides, "two sides of the ground cross in plan");
  std::vector<std::optional<Index>> face_in_gap(graph.piece_count() + 1);
  std::set<Index> faces;
  for (Index piece = 0; piece < graph.piece_count(); ++piece) {
    faces.clear();
    if (const auto below = face_in_gap[graph.gap_below(piece)]) faces.insert(*below);
    for (const Index side : graph.constraints[piece]) {
      if (const Index face = ground.sides[side].owner; faces.erase(face) == 0) faces.insert(face);
    }
    if (faces.size() > 1)
      refuse_near("two faces of the ground overlap in plan",
                  ground.points[graph.sites[graph.pieces[piece].from]]);
    if (!faces.empty()) face_in_gap[PlaneGraph::gap_above(piece)] = *faces.begin();
  }
}

/// `sides` are those of one obstacle. They may cross at any corner of the scene, which is a vertex anyway.
void require_simple_obstacle(const detail::navigation::Outlines& scene, std::span<const Side> sides,
                             std::size_t number) {
  const std::string fault = fmt::format("two sides of obstacle {} cross", number);
  std::vector<Point2> points;
  std::vector<Side> renumbered;
  for (const Side& side : sides) {
    renumbered.push_back(
        {static_cast<Index>(points.size()), static_cast<Index>(points.size() + 1), side.owner});
    points.insert(points.end(), {scene.obstacles().points[side.from], scene.obstacles().points[side.to]});
  }
  try {
    graph_of(points, renumbered, fault);
  } catch (const UnfitInput&) {
    for (const auto* layer : {&scene.ground(), &scene.obstacles()})
      points.insert(points.end(), layer->points.begin(), layer->points.end());
    graph_of(points, renumbered, fault);
  }
}

}  // namespace

void require_fit_scene(const Geometry& ground, const Geometry& obstacles) {
  const detail::navigation::Outlines scene(ground, obstacles, {});
  require_flat_ground(scene.ground());
  for (std::span<const Side> rest = scene.obstacles().sides; !rest.empty();) {
    const Index owner = rest.front().owner;
    const auto end = std::ranges::find_if(rest, [&](const Side& side) { return side.owner != owner; });
    require_simple_obstacle(scene, {rest.begin(), end}, owner - ground.faces.size());
    rest = {end, rest.end()};
  }
}

}  // namespace edgecase::navmesh_workload
