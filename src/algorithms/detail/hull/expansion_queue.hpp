#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "edgecase/algorithms/hull_options.hpp"
#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail {

/// A face, and the furthest point of its list.
struct Expansion {
  Index face;
  Index eye;
};

/// The expansions that wait, in a HullOrder.
///
/// An order that jumps all over the hull misses the cache at every step once the hull is large. So when
/// more than `most_in_order` wait, a plane halves them, and all on one side of it are put off until the other
/// side is finished. From then on a region is cut down to `most_in_region`, whose faces fit a core's own
/// cache. The order holds within each region. Nothing here depends on the numbers of the faces.
class ExpansionQueue {
 public:
  static constexpr std::size_t most_in_order = 8192;
  static constexpr std::size_t most_in_region = 512;

  struct Entry {
    /// Of the eye above the face.
    double height;
    /// Rises with each entry.
    Index serial;
    Expansion expansion;
  };

  /// The entry of a face that has been removed is stale, and is passed over.
  using IsStale = std::function<bool(const Entry&)>;

  ExpansionQueue(std::span<const Point3> points, HullOrder order) : points_(points), order_(order) {}

  void push(const Entry& entry);
  std::optional<Expansion> pop(const IsStale& is_stale);

 private:
  /// A coordinate of an eye, and its index to break ties.
  using Place = std::pair<double, Index>;

  /// The entries at or beyond `start` on `axis`, but for those that an earlier region takes.
  struct Region {
    std::size_t axis;
    Place start;
    std::vector<Entry> entries;
  };

  Place place_of(const Entry& entry, std::size_t axis) const {
    return {points_[entry.expansion.eye][axis], entry.expansion.eye};
  }

  Entry take_first();
  void thin_out(const IsStale& is_stale);
  void put_off_half();
  std::size_t longest_axis() const;

  std::span<const Point3> points_;
  HullOrder order_;
  /// A heap for `furthest`. Otherwise the oldest come first, and `fifo` has taken `taken_` of them.
  std::vector<Entry> current_;
  std::size_t taken_ = 0;
  std::size_t most_ = most_in_order;
  std::vector<Region> put_off_;
};

}  // namespace edgecase::detail
