// Calls the libraries in the forms that release 0.1 offered, and exits with the number of wrong answers.

#include <iostream>

#include <edgecase/algorithms/arrange.hpp>
#include <edgecase/algorithms/cut.hpp>
#include <edgecase/algorithms/delaunay.hpp>
#include <edgecase/algorithms/fill.hpp>
#include <edgecase/algorithms/hull.hpp>
#include <edgecase/algorithms/navmesh.hpp>
#include <edgecase/algorithms/noding.hpp>
#include <edgecase/algorithms/snap_rounding.hpp>
#include <edgecase/algorithms/triangulate.hpp>
#include <edgecase/lab/judge.hpp>
#include <edgecase/predicates/adaptive.hpp>
#include <edgecase/topology/half_edge.hpp>
#include <edgecase/topology/invariants.hpp>

using namespace edgecase;

// Names that a user's program may have, and that release 0.1's headers left free.
struct Input {};
struct Output {};
struct Harness {};

int main() {
  int wrong = 0;
  const auto expect = [&](const char* what, bool holds) {
    if (holds) return;
    ++wrong;
    std::cerr << "wrong: " << what << '\n';
  };
  [[maybe_unused]] const std::tuple<Input, Output, Harness> own_names;
  const Adaptive exact;
  // A function that gained an overload or a parameter could no longer be passed by its name.
  [[maybe_unused]] const std::tuple by_name{&snap_round, &cut<HalfEdgeMesh, Adaptive>,
                                            &build_navmesh<HalfEdgeMesh, Adaptive>};
  [[maybe_unused]] Filled (*const fill)(HalfEdgeMesh&, std::vector<Point3>&, const FillOptions&) =
      fill_holes<HalfEdgeMesh>;

  const std::vector<Point3> corners{{0, 0, 0}, {4, 0, 0}, {0, 4, 0}, {0, 0, 4}};
  expect("hull", convex_hull<HalfEdgeMesh>(std::span(corners), exact).mesh.face_count() == 4);
  for (const DecideOn decide_on : {DecideOn::definitions, DecideOn::doubles}) {
    auto solid = build<HalfEdgeMesh>(4, {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}});
    std::vector<Point3> positions = corners;
    expect("cut", cut(solid, positions, {{0, 0, 1}, -2}, exact, decide_on).vertices.size() == 3);
    expect("cut again", cut(solid, positions, {{0, 0, 1}, -3}, exact, {}).vertices.empty());
    expect("invariants", !broken_invariant(solid));
  }
  auto open = build<HalfEdgeMesh>(4, {{0, 1, 3}, {1, 2, 3}, {2, 0, 3}});
  std::vector<Point3> positions = corners;
  expect("fill", fill_holes(open, positions, FillOptions{}).holes == 1);

  const std::vector<Segment> cross{{{{0, 0}, {4, 4}}}, {{{0, 4}, {4, 0}}}};
  const Noding noding = node_exactly(cross, exact);
  expect("arrange", arrange<HalfEdgeMesh>(cross, noding, exact).edge_count() == 4);
  expect("rounded noding", node_by_rounding(cross, exact, {20, true}).points.back() == Point2{2, 2});
  const std::vector<Point3> extent{{0, 0, 0}, {4, 4, 0}};
  expect("snap rounding",
         snap_round(cross, SnapGrid::with_spacing(extent, 1), SnapRule::hobby).pixels.size() == 5);

  const std::vector<Point2> square{{0, 0}, {9, 0}, {9, 9}, {0, 9}};
  const IndexLists shells{{0, 1, 2, 3}}, holes;
  expect("delaunay", subcomplex_of(delaunay<HalfEdgeMesh>(std::span(square), exact)).faces.size() == 2);
  expect("ears", triangulate<HalfEdgeMesh>({square, shells, holes}, exact, TriangulationMethod::ears)
                         .mesh.face_count() == 2);

  const Geometry ground{
      .dimension = 2, .points = {{0, 0, 0}, {9, 0, 0}, {9, 9, 0}, {0, 9, 0}}, .faces = shells};
  const Geometry wall{
      .dimension = 2, .points = {{4, -1, 0}, {5, -1, 0}, {5, 6, 0}, {4, 6, 0}}, .faces = shells};
  const std::vector<Point2> stops{{1, 1}, {8, 1}};
  for (const Crossings crossings : {Crossings::implicit, Crossings::rounded}) {
    const auto navmesh = build_navmesh<HalfEdgeMesh, Adaptive>(ground, wall, stops, exact, crossings);
    expect("navmesh", navmesh.sites.crossings() == crossings);
    expect("path", shortest_path(navmesh, navmesh.stops[0], navmesh.stops[1], exact).value().size() == 4);
  }

  const Geometry ball = input_for("hull", "gen:ball,size=20");
  expect("judge", !judge_output("hull", ball, ball).empty());
  return wrong;
}
