#include <gtest/gtest.h>

#include "checks/outputs.hpp"
#include "edgecase/checks/outputs/digest.hpp"
#include "edgecase/checks/outputs/match.hpp"
#include "edgecase/checks/traverse/traversal.hpp"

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

/// Three faces on one edge, two of them the same way along it, and a vertex alone.
IndexLists fin() { return {{0, 1, 2}, {0, 1, 3}, {1, 0, 4, 5}}; }
Traversal walk_of_fin() {
  return {{{1, 2, 0}, {0, 1, 3}, {5, 1, 0, 4}},
          {{4, 3, 2, 1}, {0, 2, 3, 5}, {1, 0}, {0, 1}, {5, 0}, {1, 4}, {}},
          {{1, 0}, {1, 2}, {2, 0}, {3, 1}, {0, 3}, {0, 4}, {4, 5}, {5, 1}}};
}

TEST(Traversal, AcceptsAnyRotationAndOrder) {
  EXPECT_EQ(check_traversal(7, fin(), walk_of_fin()), Violations{});
}

TEST(Traversal, CatchesEachWrongAnswerAndSoDoesItsDigest) {
  const auto fault = [](void (*spoil)(Traversal&)) {
    Traversal walk = walk_of_fin();
    spoil(walk);
    EXPECT_NE(digest_of(walk), digest_of(walk_of_fin()));
    const Violation first = check_traversal(7, fin(), walk).at(0);
    return first.invariant + ": " + first.witness;
  };
  EXPECT_EQ(fault([](Traversal& t) { std::ranges::reverse(t.loops[1]); }),
            "face-loops: the loop of face 1 is (0, 3, 1), not (0, 1, 3)");
  EXPECT_EQ(fault([](Traversal& t) { t.loops.add({}); }), "face-loops: there are 4 loops, not 3");
  EXPECT_EQ(fault([](Traversal& t) { t.rings[2][0] = 99; }),
            "one-rings: the ring of vertex 2 is (0, 99), not (0, 1)");
  EXPECT_EQ(fault([](Traversal& t) { t.rings = {}; }), "one-rings: there are 0 rings, not 7");
  EXPECT_EQ(fault([](Traversal& t) { t.edges.pop_back(); }), "edges: edge (1, 5) is missing");
  EXPECT_EQ(fault([](Traversal& t) {
              t.edges.push_back({0, 1});
            }),
            "edges: edge (0, 1) is given more than once");
  EXPECT_EQ(fault([](Traversal& t) { t.edges.push_back({3, 2}); }), "edges: edge (2, 3) is in no face");
  EXPECT_EQ(fault([](Traversal& t) { t.edges.push_back({7, 9}); }), "edges: edge (7, 9) is in no face");
  EXPECT_EQ(names(check_traversal(5, fin(), walk_of_fin())), Names{"index-range"});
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
  EXPECT_EQ(digest_of(canonical(walk_of_fin())), digest_of(walk_of_fin()));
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
  EXPECT_EQ(digest_of(walk_of_fin()), "22071ef9af00bc96");
  EXPECT_EQ(digest_of(input()), "38214f0ca1e1b165");
}

}  // namespace
}  // namespace edgecase::test
