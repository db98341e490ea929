#pragma once

#include <cstdint>

#include "edgecase/topology/geometry.hpp"

namespace edgecase {

/// Gives this process a stretch of heap that is already touched, in huge pages where the system grants them,
/// and keeps what is freed from then on. It takes at most half of a cap on the address space.
///
/// The first touch of a page can cost more than an algorithm's work on it, and how much is up to the system.
/// Trials and benchmarks both start this way, so that their times agree and no structure pays more for a page
/// than another.
void warm_heap(std::uint64_t bytes);

/// A guess at what a trial on this input will hold, for a heap that is warmed before that is known.
std::uint64_t likely_peak_bytes(const Geometry& input);

}  // namespace edgecase
