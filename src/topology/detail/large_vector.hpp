#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <type_traits>
#include <vector>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace edgecase::detail {

/// Puts large arrays on huge pages, where the system grants them on request. Touching fresh memory in pages
/// of 4 KiB can take longer than computing the mesh that fills it, above all in a virtual machine.
template <class T>
struct HugePageAllocator {
  using value_type = T;

  HugePageAllocator() = default;
  template <class Other>
  explicit HugePageAllocator(const HugePageAllocator<Other>& /*other*/) {}

  [[gnu::noinline]] static T* allocate(std::size_t count) {
    if (count > (PTRDIFF_MAX - 2 * page) / sizeof(T)) throw std::bad_array_new_length();
    if (is_small(count)) return std::allocator<T>().allocate(count);
    const std::size_t bytes = (count * sizeof(T) + page - 1) / page * page;
    // Aligned by hand: an aligned `new` frees its padding, and those fragments stop glibc from merging
    // blocks.
    auto* const block = static_cast<std::byte*>(::operator new(bytes + page));
    void* const memory = block + (page - reinterpret_cast<std::uintptr_t>(block) % page);
    static_cast<void**>(memory)[-1] = block;
#if defined(MADV_HUGEPAGE)
    madvise(memory, bytes, MADV_HUGEPAGE);  // only advice: the memory is as good if it is refused
#endif
    return static_cast<T*>(memory);
  }

  [[gnu::noinline]] static void deallocate(T* memory, std::size_t count) {
    if (is_small(count)) return std::allocator<T>().deallocate(memory, count);
    ::operator delete(static_cast<void**>(static_cast<void*>(memory))[-1]);
  }

  bool operator==(const HugePageAllocator&) const = default;

 private:
  static constexpr std::size_t page = std::size_t{2} << 20;
  static bool is_small(std::size_t count) { return count * sizeof(T) < page / 2; }
};

/// A vector for arrays that grow with the size of a mesh.
template <class T>
using LargeVector = std::vector<T, HugePageAllocator<T>>;

template <class T>
  requires std::is_trivially_copyable_v<T>
struct UnwrittenAllocator : HugePageAllocator<T> {
  using HugePageAllocator<T>::HugePageAllocator;

  static void construct(T* /*place*/) {}
};

/// A LargeVector whose resize() leaves new elements uninitialised, which saves a pass over memory.
template <class T>
using UnwrittenVector = std::vector<T, UnwrittenAllocator<T>>;

}  // namespace edgecase::detail
