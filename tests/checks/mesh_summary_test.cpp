#include "edgecase/checks/outputs/mesh_summary.hpp"

#include <algorithm>

#include <gtest/gtest.h>

namespace edgecase {
namespace {

MeshSummary summarize(std::size_t vertices, const IndexLists& faces) {
  return summarize_mesh({.points = std::vector<Point3>(vertices), .faces = faces});
}

enum class Seam { open, straight, twisted };

/// A square of 4 by 4 quads with its left side sewn to its right, and perhaps its top to its bottom.
MeshSummary sewn_square(Seam sides, Seam ends) {
  const Index rows = ends == Seam::open ? 5 : 4;
  const auto vertex = [&](Index x, Index y) {
    if (x == 4 && sides == Seam::twisted) y = 4 - y;
    return x % 4 * rows + y % rows;
  };
  IndexLists faces;
  for (Index x = 0; x < 4; ++x) {
    for (Index y = 0; y < 4; ++y)
      faces.add({vertex(x, y), vertex(x + 1, y), vertex(x + 1, y + 1), vertex(x, y + 1)});
  }
  return summarize(std::size_t{4} * rows, faces);
}

const IndexLists tetrahedron{{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}};

TEST(MeshSummary, TellsTheSurfacesOfASquareApart) {
  const auto figures = [](const MeshSummary& s) {
    return std::tuple(s.euler, s.boundary_loops, s.genus, s.closed, s.orientable, s.manifold);
  };
  EXPECT_EQ(figures(sewn_square(Seam::straight, Seam::open)), std::tuple(0, 2U, 0, false, true, true));
  EXPECT_EQ(figures(sewn_square(Seam::straight, Seam::straight)), std::tuple(0, 0U, 1, true, true, true));
  const std::optional<std::int64_t> undefined;
  EXPECT_EQ(figures(sewn_square(Seam::twisted, Seam::open)),
            std::tuple(0, 1U, undefined, false, false, true));
  EXPECT_EQ(figures(sewn_square(Seam::twisted, Seam::straight)),
            std::tuple(0, 0U, undefined, true, false, true));
}

TEST(MeshSummary, AFlippedFaceIsOrientableButNotOriented) {
  IndexLists faces = tetrahedron;
  EXPECT_EQ(summarize(4, faces).oriented, true);
  std::ranges::reverse(faces[2]);
  const MeshSummary summary = summarize(4, faces);
  EXPECT_EQ(summary.oriented, false);
  EXPECT_EQ(summary.orientable, true);
  EXPECT_EQ(summary.genus, 0);
}

TEST(MeshSummary, LeavesIsolatedVerticesAndCollapsedFacesOut) {
  IndexLists faces = tetrahedron;
  faces.add({0, 4, 0, 4});
  faces.add({1});
  faces.add({5, 5, 6, 7, 7, 5});
  const MeshSummary s = summarize(9, faces);
  EXPECT_EQ(std::tuple(s.vertices, s.edges, s.faces, s.collapsed_faces, s.isolated_vertices),
            std::tuple(9U, 9U, 7U, 2U, 2U));
  EXPECT_EQ(std::tuple(s.components, s.euler, s.boundary_loops, s.genus), std::tuple(2U, 3, 1U, 0));
}

TEST(MeshSummary, FindsFinsAndBowTies) {
  const MeshSummary fin = summarize(5, {{0, 1, 2}, {1, 0, 3}, {0, 1, 4}});
  EXPECT_EQ(std::tuple(fin.nonmanifold_edges, fin.nonmanifold_vertices, fin.manifold),
            std::tuple(1U, 0U, false));
  EXPECT_FALSE(fin.orientable || fin.oriented || fin.genus || fin.boundary_loops);
  for (const IndexLists& faces : {IndexLists{{0, 1, 2}, {0, 3, 4}}, IndexLists{{0, 1, 2, 0, 3, 4}}}) {
    const MeshSummary tie = summarize(5, faces);
    EXPECT_EQ(std::tuple(tie.nonmanifold_edges, tie.nonmanifold_vertices, tie.components),
              std::tuple(0U, 1U, 1U));
    EXPECT_EQ(tie.oriented, true);
    EXPECT_FALSE(tie.genus);
  }
}

TEST(MeshSummary, AFaceWithAHoleIsAnAnnulus) {
  const MeshSummary s = summarize_mesh(
      {.points = std::vector<Point3>(6), .faces = {{0, 1, 2}}, .holes = {{5, 4, 3}}, .hole_faces = {0}});
  EXPECT_EQ(std::tuple(s.components, s.euler, s.boundary_loops, s.genus), std::tuple(1U, 0, 2U, 0));
}

TEST(MeshSummary, PointsAloneAreNeitherClosedNorOpen) {
  const MeshSummary s = summarize(3, {});
  EXPECT_EQ(std::tuple(s.isolated_vertices, s.components, s.euler), std::tuple(3U, 0U, 0));
  EXPECT_FALSE(s.closed || s.manifold || s.orientable || s.genus);
}

TEST(MeshSummary, TakesAHugeFan) {
  constexpr Index size = 300'000;
  IndexLists faces;
  for (Index i = 0; i < size; ++i) faces.add({0, 1 + i, 1 + (i + 1) % size});
  const MeshSummary s = summarize(size + 1, faces);
  EXPECT_EQ(std::tuple(s.edges, s.euler, s.boundary_loops, s.manifold), std::tuple(2 * size, 1, 1U, true));
}

}  // namespace
}  // namespace edgecase
