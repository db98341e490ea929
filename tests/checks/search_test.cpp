#include <algorithm>

#include <gtest/gtest.h>

#include "edgecase/checks/search/box_tree.hpp"
#include "edgecase/checks/search/disjoint_sets.hpp"
#include "edgecase/generators/random.hpp"

namespace edgecase::test::searching {
namespace {

using namespace detail::checks;

TEST(CheckBoxTree, FindsJustTheBoxesThatAScanFinds) {
  Random random(1);
  const auto point = [&] { return Point3{random.unit(), random.unit(), random.unit()}; };
  for (const Index count : {0U, 1U, 2U, 100U}) {
    std::vector<Box> boxes;
    for (Index i = 0; i < count; ++i) boxes.emplace_back(std::array{point(), point()});
    const Box query(std::array{point(), point()});
    std::vector<Index> scanned;
    for (Index i = 0; i < count; ++i) {
      if (boxes_meet(boxes[i], query)) scanned.push_back(i);
    }
    for (const auto split : {BoxTree::SplitBy::boxes, BoxTree::SplitBy::centres}) {
      const BoxTree tree = BoxTree::of(
          count, [&](Index i) { return boxes[i]; }, split);
      std::vector<Index> found = tree.all([&](const Box& box) { return boxes_meet(box, query); });
      std::ranges::sort(found);
      EXPECT_EQ(found, scanned);
    }
  }
}

TEST(CheckDisjointSets, JoinsOnceAndComesApartAgain) {
  DisjointSets sets(4);
  EXPECT_TRUE(sets.join(0, 1));
  EXPECT_TRUE(sets.join(2, 1));
  EXPECT_FALSE(sets.join(0, 2));
  EXPECT_NE(sets.find(0), sets.find(3));
  for (const Index element : {0U, 1U, 2U}) sets.reset(element);
  EXPECT_TRUE(sets.join(0, 2));
}

}  // namespace
}  // namespace edgecase::test::searching
