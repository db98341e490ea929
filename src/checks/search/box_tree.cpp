#include "edgecase/checks/search/box_tree.hpp"

#include <algorithm>

namespace edgecase::detail::checks {

bool meets_segment(const Box& box, const Point3& p, const Point3& q) {
  for (std::size_t axis = 0; axis < 2; ++axis) {
    if (std::max(p[axis], q[axis]) < box.low[axis] || std::min(p[axis], q[axis]) > box.high[axis])
      return false;
  }
  if (p[0] == q[0] || p[1] == q[1]) return true;
  const bool rises = (p[0] < q[0]) == (p[1] < q[1]);
  const Point3 upper{rises ? box.low[0] : box.high[0], box.high[1], 0};
  const Point3 lower{rises ? box.high[0] : box.low[0], box.low[1], 0};
  return turn_xy(p, q, upper) * turn_xy(p, q, lower) <= 0;
}

BoxTree::BoxTree(std::vector<Item> items, SplitBy split)
    : items_(std::move(items)), bounds_(items_.size(), Box(Point3{})) {
  build(0, items_.size(), split);
}

void BoxTree::build(std::size_t first, std::size_t last, SplitBy split) {
  if (first == last) return;
  const auto centre = [](const Item& item, std::size_t axis) {
    return item.box.low[axis] / 2 + item.box.high[axis] / 2;
  };
  const auto centre_point = [&](const Item& item) {
    return Point3{centre(item, 0), centre(item, 1), centre(item, 2)};
  };
  Box bound = items_[first].box, centres(centre_point(items_[first]));
  for (std::size_t i = first + 1; i < last; ++i) {
    bound.add(items_[i].box.low);
    bound.add(items_[i].box.high);
    if (split == SplitBy::centres) centres.add(centre_point(items_[i]));
  }
  const std::size_t middle = (first + last) / 2;
  const std::size_t axis = (split == SplitBy::centres ? centres : bound).longest_axis();
  bounds_[middle] = bound;
  std::nth_element(items_.data() + first, items_.data() + middle, items_.data() + last,
                   [&](const Item& a, const Item& b) { return centre(a, axis) < centre(b, axis); });
  build(first, middle, split);
  build(middle + 1, last, split);
}

}  // namespace edgecase::detail::checks
