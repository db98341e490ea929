#include "edgecase/workloads/navmesh/workload.hpp"

#include <set>
#include <utility>

#include <fmt/format.h>

#include "edgecase/algorithms/detail/navigation/outlines.hpp"
#include "edgecase/algorithms/detail/planar/plane_graph.hpp"
#include "edgecase/checks/navmesh/navmesh.hpp"
#include "edgecase/generators/degenerate_scenes.hpp"
#include "edgecase/io/input_error.hpp"
#include "edgecase/lab/workload.hpp"
#include "edgecase/topology/geometry.hpp"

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

/// Throws UnfitInput where the ground crosses or overlaps itself in plan, or the sides of one obstacle cross.
/// It sweeps with exact signs, and builds no mesh.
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

Violations check_written(const InputView& input, const WrittenOutput& written) {
  require_fit_scene(input.geometry, input.second);
  const auto [from, to] = ends_of(input.geometry, input.settings);
  return check_written_path({input.geometry, input.second, from, to}, written.geometry);
}

bool is_fit(const Geometry& ground) {
  try {
    require_fit_scene(ground, {});
    return true;
  } catch (const InputError&) {
    return false;
  }
}

void aim(Input& input, Random& random) {
  // Rounding or a mutation may have folded the ground over itself.
  while (!is_fit(input.geometry)) input.geometry = degenerate_ground(random);
  input.second = obstacles_for(input.geometry, random);
  const auto [from, to] = ends_for(input.geometry, input.second, random);
  input.settings["from"] = format_numbers(from);
  input.settings["to"] = format_numbers(to);
}

void make_trivial(Input& triangle) {
  triangle.second = {.dimension = 2, .points = {{2, 1, 0}, {4, 2, 0}, {3, 4, 0}}, .faces = {{0, 1, 2}}};
  triangle.settings["from"] = "1,2";
  triangle.settings["to"] = "5,3";
}

}  // namespace

std::unique_ptr<Output> navigate_with(Harness& harness, SearchOnBackend search) {
  const InputView& input = harness.input;
  // Exact signs decide what is refused, so that it does not depend on the kernel.
  require_fit_scene(input.geometry, input.second);
  const std::array<Point2, 2> ends = ends_of(input.geometry, input.settings);
  try {
    if (!harness.grid) return path_output(search(harness, input.geometry, input.second, ends), input);
    SnappedScene scene = harness.time(
        [&] { return SnappedScene(input.geometry, input.second, ends, *harness.grid, harness.kernel()); });
    const Found found = search(harness, scene.ground, scene.obstacles,
                               scene.ends ? std::span<const Point2>(*scene.ends) : std::span<const Point2>());
    return snapped_path_output(found, input, std::move(scene));
  } catch (const BadScene& refusal) {
    throw Contradiction(std::string("the signs say, wrongly, that ") + refusal.what());
  } catch (const std::length_error& limit) {
    throw InputError(limit.what());
  }
}

Workload Definition::describe() {
  return {
      .name = "navmesh",
      .summary = "the shortest path in plan over a polygon or terrain, round obstacles imprinted on it",
      .input = InputKind::polygons,
      .settings = {file_setting("obstacles", "polygons that block the way, and may overlap; by default none"),
                   position_setting("from", "x,y", "the start; by default the ground's corner of least x"),
                   position_setting("to", "x,y", "the goal; by default the ground's corner of greatest x")},
      .check = check_written,
      .require_fit = [](const InputView& input) { require_fit_scene(input.geometry, input.second); },
      .rounding = Rounding::by_algorithm,
      .inexact_construction = Construction::nearest,
      .second = SecondGeometry{"obstacles", InputKind::polygons},
      .fuzzing = {degenerate_ground, aim, make_trivial},
      .output_extension = ".wkt"};
}

}  // namespace edgecase::navmesh_workload
