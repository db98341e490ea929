#include "checks/outputs.hpp"

#include <algorithm>

#include <gtest/gtest.h>

#include "edgecase/checks/outputs/digest.hpp"
#include "edgecase/checks/outputs/match.hpp"
#include "edgecase/checks/outputs/mesh_summary.hpp"

namespace edgecase::test {
namespace {

Geometry input() { return space({{0, 0, 0}, {4, 0, 1}, {0, 4, 2}, {4, 0, 1}, {4, 0, -3}}); }

TEST(Match, RenamesVerticesToTheFirstEqualPoint) {
  const Geometry output{
      3, {{0, 4, 2}, {9, 9, 9}, {4, 0, 1}, {-0.0, 0, 0}, {0, 4, 2}}, {{3, 2, 0}, {4, 2, 3}}};
  const Match match = match_to_input(input(), output, MatchOn::xyz);
  EXPECT_EQ(match.violations, Violations{});
  EXPECT_EQ(match.output, output_of({{0, 1, 2}, {2, 1, 0}}));
}

TEST(Match, CanLeaveHeightsAside) {
  const Geometry output = space({{4, 0, -3}, {0, 0, 8}});
  EXPECT_EQ(match_to_input(input(), output, MatchOn::xy).output, (Subcomplex{{0, 1}, {}}));
  EXPECT_EQ(names(match_to_input(input(), output, MatchOn::xyz).violations), Names{"from-input"});
}

TEST(Match, NamesTheVertexFurthestFromTheInput) {
  Geometry grid = plane({});
  for (int x = 0; x <= 32; ++x) {
    for (int y = 0; y <= 32; ++y) grid.points.push_back({1.0 * x, 1.0 * y, 0});
  }
  Geometry output = grid;
  for (Point3& point : output.points) point[0] += 0x1p-30;
  output.points[100] = {7, 2.75, 0};
  const Violation stranger{"from-input",
                           "output vertex 100 at (7, 2.75, 0) is no input point: it misses the nearest, "
                           "point 234, by 0.0078 of the extent",
                           0x1p-7,
                           "extent",
                           1089,
                           {234}};
  EXPECT_EQ(match_to_input(grid, output, MatchOn::xyz).violations, Violations{stranger});
  for (const int exponent : {900, -900}) {
    EXPECT_EQ(
        match_to_input(scaled(grid, exponent), scaled(output, exponent), MatchOn::xyz).violations.at(0).size,
        0x1p-7);
  }
}

TEST(Match, SurvivesGarbage) {
  const auto fault = [](const Geometry& from, const Geometry& output) {
    return names(match_to_input(from, output, MatchOn::xyz).violations);
  };
  EXPECT_EQ(fault(input(), {3, {{0, 0, 0}}, {{0, 0, 1}}}), Names{"index-range"});
  EXPECT_EQ(fault(input(), space({{0, std::nan(""), 0}})), Names{"finite"});
  EXPECT_EQ(fault({}, input()), Names{"dimension"});
  EXPECT_EQ(fault(space({{1, 1, 1}}), input()), Names{"from-input"});
}

TEST(Canonical, SortsAndRotatesButKeepsDirection) {
  const Subcomplex output{{3, 1, 2, 0}, {{3, 2, 1}, {2, 3, 0, 1}, {1, 2, 0}, {}, {3, 0, 1}}};
  EXPECT_EQ(canonical(output),
            (Subcomplex{{0, 1, 2, 3}, {{}, {0, 1, 2}, {0, 1, 2, 3}, {0, 1, 3}, {1, 3, 2}}}));
}

TEST(Canonical, OrdersFacesAsWordsWhateverTheirNumberAndIndices) {
  for (const Index count : {1U, 2U, 300U, 70'000U}) {
    for (const Index step : {0U, 1U, 4'000'000U}) {
      std::vector<std::vector<Index>> faces;
      for (Index i = 0; i < count; ++i) {
        const Index least = (i + 1) * 389 % 1000 * step;
        faces.push_back({least, least + 1 + i % 3, least + 1 + i % 7});
      }
      Subcomplex output, expected;
      for (const auto& face : faces) output.faces.add(face);
      std::ranges::sort(faces);
      for (const auto& face : faces) expected.faces.add(face);
      EXPECT_TRUE(canonical(output) == expected) << count << " faces, step " << step;
    }
  }
}

TEST(Canonical, TakesTheLeastRotationWhenIndicesRepeat) {
  for (Index digits = 0; digits < 6561; ++digits) {
    std::vector<Index> face;
    for (Index rest = digits; face.size() < 8; rest /= 3) face.push_back(rest % 3);
    std::vector<Index> least = face;
    for (int i = 0; i < 8; ++i) {
      std::ranges::rotate(face, face.begin() + 1);
      least = std::min(least, face);
    }
    ASSERT_EQ(canonical(output_of({face})), output_of({least}));
  }
}

TEST(Digest, IgnoresOnlyTheOrderOfAnOutput) {
  const std::string digest = digest_of(output_of({{0, 1, 2}, {0, 2, 3}}));
  EXPECT_EQ(digest_of(Subcomplex{{3, 2, 1, 0}, {{2, 3, 0}, {1, 2, 0}}}), digest);
  EXPECT_NE(digest_of(output_of({{0, 2, 1}, {0, 3, 2}})), digest);
  EXPECT_NE(digest_of(output_of({{0, 1, 2, 0, 2, 3}})), digest);
  EXPECT_NE(digest_of(Subcomplex{{0, 1, 2, 3, 4}, {{0, 1, 2}, {0, 2, 3}}}), digest);
}

TEST(Digest, TellsInputsApart) {
  const std::set<std::string> digests{
      digest_of(space({{0, 1, 0}, {2, 3, 0}})), digest_of(space({{2, 3, 0}, {0, 1, 0}})),
      digest_of(plane({{0, 1, 0}, {2, 3, 0}})), digest_of(Geometry{3, {{0, 1, 0}, {2, 3, 0}}, {{0, 1}}})};
  EXPECT_EQ(digests.size(), 4);
}

// Stored results are compared by digest, so these must never change. The first is XXH3's own test vector.
TEST(Digest, IsPinned) {
  EXPECT_EQ(digest_of(""), "2d06800538d394c2");
  EXPECT_EQ(digest_of(output_of({{0, 1, 2}})), "e2ac5b12da6c0b82");
  EXPECT_EQ(digest_of(input()), "38214f0ca1e1b165");
}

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

const IndexLists tetrahedron_faces{{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}};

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
  IndexLists faces = tetrahedron_faces;
  EXPECT_EQ(summarize(4, faces).oriented, true);
  std::ranges::reverse(faces[2]);
  const MeshSummary summary = summarize(4, faces);
  EXPECT_EQ(summary.oriented, false);
  EXPECT_EQ(summary.orientable, true);
  EXPECT_EQ(summary.genus, 0);
}

TEST(MeshSummary, LeavesIsolatedVerticesAndCollapsedFacesOut) {
  IndexLists faces = tetrahedron_faces;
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
}  // namespace edgecase::test
