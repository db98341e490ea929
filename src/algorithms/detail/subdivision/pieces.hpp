#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "edgecase/topology/geometry.hpp"

namespace edgecase::detail::subdivision {

/// What becomes of a face once its sides are split.
enum class Cut : std::uint8_t {
  /// A quad at each corner: that corner, the next middle, the centre, and the middle before.
  quads,
  /// See triangle_pieces().
  triangles,
  /// It stays whole, with the middles as more corners.
  outline,
};

/// Whether the pieces are numbered face by face. Otherwise each face's first piece keeps its number.
inline bool has_parts_in_a_row(std::span<const Cut> cuts) {
  return std::ranges::all_of(cuts, [](Cut cut) { return cut == Cut::quads; });
}

/// A triangle's corner k is place 2k, and the middle of the side that leaves it is place 2k + 1.
using Piece = std::array<std::uint8_t, 3>;

struct Pieces {
  std::array<Piece, 4> pieces;
  std::size_t count;
};

/// The pieces of a triangle, for each set of split sides: bit k of the index is side k. Rotating the triangle
/// rotates its pieces, so they do not depend on where a backend starts the face.
inline constexpr std::array<Pieces, 8> piece_table{{{{{{0, 2, 4}}}, 1},
                                                    {{{{0, 1, 4}, {1, 2, 4}}}, 2},
                                                    {{{{2, 3, 0}, {3, 4, 0}}}, 2},
                                                    {{{{1, 2, 3}, {0, 1, 3}, {0, 3, 4}}}, 3},
                                                    {{{{4, 5, 2}, {5, 0, 2}}}, 2},
                                                    {{{{5, 0, 1}, {4, 5, 1}, {4, 1, 2}}}, 3},
                                                    {{{{3, 4, 5}, {2, 3, 5}, {2, 5, 0}}}, 3},
                                                    {{{{0, 1, 5}, {2, 3, 1}, {4, 5, 3}, {1, 3, 5}}}, 4}}};

inline std::span<const Piece> triangle_pieces(unsigned split_sides) {
  return {piece_table[split_sides].pieces.data(), piece_table[split_sides].count};
}

/// The texture coordinates at the corners of the next level. `cuts` and `sizes` are by face, and `is_split`
/// says of each corner whether the side that leaves it is split.
std::vector<Point2> cut_texture(std::span<const Point2> texture, std::span<const Cut> cuts,
                                std::span<const Index> sizes, const std::vector<bool>& is_split);

}  // namespace edgecase::detail::subdivision
