#pragma once

#include <cstdint>

#include "edgecase/topology/geometry.hpp"

namespace edgecase {

/// Touches `bytes` of heap in advance, in huge pages where the system grants them, and stops the allocator
/// from returning freed memory. It takes at most half of any cap on the address space.
///
/// The first touch of a page can cost more than an algorithm's work on it, and how much is up to the system.
/// Trials and benchmarks both start this way, so that their times agree and no structure pays more for a page
/// than another.
void warm_heap(std::uint64_t bytes);

/// An estimate of a trial's peak memory on this input, for warming the heap before the peak is measured.
std::uint64_t likely_peak_bytes(const Geometry& input);

}  // namespace edgecase
