#include <gtest/gtest.h>

#include "checks/outputs.hpp"
#include "edgecase/checks/outputs/digest.hpp"
#include "edgecase/checks/traverse/traversal.hpp"

namespace edgecase::test {
namespace {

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

TEST(Traversal, HasAPinnedDigestInAnyOrder) {
  EXPECT_EQ(digest_of(canonical(walk_of_fin())), digest_of(walk_of_fin()));
  EXPECT_EQ(digest_of(walk_of_fin()), "22071ef9af00bc96");
}

}  // namespace
}  // namespace edgecase::test
