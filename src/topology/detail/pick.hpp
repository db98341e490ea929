#pragma once

#include <cstddef>

#include "edgecase/topology/handles.hpp"

namespace edgecase::detail {

/// `number < bound ? below : otherwise` as a conditional move, for two links that are both loaded already. A
/// compiler would branch and load only one. But that branch cannot be predicted on a mesh, and waiting for it
/// before the load doubles the time of a step.
template <char Letter>
Handle<Letter> pick(Index number, Index bound, Handle<Letter> below, Handle<Letter> otherwise) {
  Index picked = otherwise.index();
#if defined(__x86_64__)
  asm("cmp {%[bound], %[number]|%[number], %[bound]}\n\tcmovb {%[below], %[picked]|%[picked], %[below]}"
      : [picked] "+r"(picked)
      : [number] "r"(number), [bound] "ri"(bound), [below] "r"(below.index())
      : "cc");
#else
  picked ^= (picked ^ below.index()) & -Index{number < bound};
#endif
  return Handle<Letter>(picked);
}

/// `a == b ? same : otherwise`, likewise.
inline std::size_t pick_if_same(Vertex a, Vertex b, std::size_t same, std::size_t otherwise) {
#if defined(__x86_64__)
  asm("cmp %[a], %[b]\n\tcmove {%[same], %[picked]|%[picked], %[same]}"
      : [picked] "+r"(otherwise)
      : [a] "r"(a.index()), [b] "r"(b.index()), [same] "r"(same)
      : "cc");
  return otherwise;
#else
  return a == b ? same : otherwise;
#endif
}

}  // namespace edgecase::detail
