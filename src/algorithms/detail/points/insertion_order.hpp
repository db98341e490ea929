#pragma once

#include <span>

#include "edgecase/topology/detail/large_vector.hpp"
#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail {

/// A biased randomised insertion order (Amenta, Choi and Rote): random rounds of growing size, which keep
/// cavities small, each along a Hilbert curve, which keeps walks short. The same on every machine. Takes
/// linear time on evenly spread points and O(n log n) on any finite ones.
LargeVector<Index> insertion_order(std::span<const Point2> points);

}  // namespace edgecase::detail
