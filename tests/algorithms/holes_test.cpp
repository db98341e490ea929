// Which signs the filling of holes and the division of polygons leave to the kernel.

#include <vector>

#include <gtest/gtest.h>

#include "edgecase/algorithms/detail/holes/divide_polygons.hpp"
#include "edgecase/algorithms/fill.hpp"
#include "edgecase/predicates/epsilon.hpp"
#include "edgecase/topology/build.hpp"
#include "edgecase/topology/half_edge.hpp"

namespace edgecase::test::holes {
namespace {

/// Fills the base of a pyramid by ears alone, and counts the new triangles that face up, into the pyramid.
int folded_triangles(std::vector<Point3> points, const RuntimeKernel& kernel) {
  const auto corners = static_cast<Index>(points.size());
  points.push_back({0, 0, 1});
  IndexLists walls;
  for (Index i = 0; i < corners; ++i) walls.add({i, (i + 1) % corners, corners});
  auto mesh = build<HalfEdgeMesh>(corners + 1, walls);
  fill_holes_under(mesh, points, {.optimal_edges = 3}, kernel);
  const IndexLists faces = faces_of(mesh);
  EXPECT_EQ(faces.size(), 2 * corners - 2);
  int folded = 0;
  for (std::size_t f = corners; f < faces.size(); ++f) {
    const auto at = [&](std::size_t i) { return detail::project(points[faces[f][i]], 2); };
    folded += static_cast<int>(Adaptive().orient2d(at(0), at(1), at(2)) == Sign::positive);
  }
  return folded;
}

TEST(FillHoles, AsksItsKernelWhichEarsAreConvex) {
  // The shortest diagonal lies outside the dart.
  const std::vector<Point3> dart{{-1, 0, 0}, {0, 1, 0}, {1, 0, 0}, {0, 9, 0}};
  EXPECT_EQ(folded_triangles(dart, Erased<Adaptive>()), 0);
  EXPECT_EQ(folded_triangles(dart, Erased(Epsilon(100))), 1);
}

TEST(DividePolygons, KeepsAQuadOnlyIfItIsExactlyConvex) {
  const auto parts = [](const std::vector<Point3>& quad) {
    Fitted mesh = fit(4, {{0, 1, 2, 3}}, {.polygons = true});
    detail::divide_polygons(mesh, quad, detail::KeepQuads::convex);
    return mesh.faces.size();
  };
  EXPECT_EQ(parts({{0.5, 0.5 + 0x1p-53, 0}, {12, 12, 0}, {24, 24, 0}, {0, 24, 0}}), 1);
  EXPECT_EQ(parts({{0.5, 0.5, 0}, {12, 12, 0}, {24, 24, 0}, {0, 24, 0}}), 2);
  // Two of its triangles are exactly at a right angle.
  EXPECT_EQ(parts({{0, 0, 0}, {1, -3, -4}, {9, 0, 0}, {1, 4, -3}}), 2);
}

}  // namespace
}  // namespace edgecase::test::holes
