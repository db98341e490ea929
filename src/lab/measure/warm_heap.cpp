#include "edgecase/lab/measure/warm_heap.hpp"

#include <algorithm>
#include <cstdlib>
#include <memory>

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

namespace edgecase {

void warm_heap(std::uint64_t bytes) {
  // The allocator's own default and greatest value.
  constexpr int most_mappings = 65536, mapped_from_bytes = 32 << 20;
  rlimit cap{RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(RLIMIT_AS, &cap);
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  const std::size_t size = std::min<std::uint64_t>(bytes, cap.rlim_cur / 2) / page * page;

  mallopt(M_TRIM_THRESHOLD, -1);
  mallopt(M_MMAP_THRESHOLD, mapped_from_bytes);
  // Only this block is forced onto the heap. A large one that does not fit there later is mapped, and is
  // given back when it is freed.
  mallopt(M_MMAP_MAX, 0);
  const std::unique_ptr<void, void (*)(void*)> block(std::aligned_alloc(page, size), std::free);
  mallopt(M_MMAP_MAX, most_mappings);
  if (!block) return;
  madvise(block.get(), size, MADV_HUGEPAGE);
  for (std::size_t at = 0; at < size; at += page) static_cast<volatile char*>(block.get())[at] = 0;
}

std::uint64_t likely_peak_bytes(const Geometry& input) {
  // Enough for a hull that has every point as a vertex, on the main backends.
  constexpr std::uint64_t bytes_a_point = 400, most = std::uint64_t{1} << 30;
  return std::min(most, bytes_a_point * input.points.size());
}

}  // namespace edgecase
