#include "edgecase/algorithms/detail/subdivision/pieces.hpp"

#include "edgecase/algorithms/detail/subdivision/arithmetic.hpp"

namespace edgecase::detail::subdivision {
namespace {

/// The corners of the faces that keep their numbers, and of those that follow them.
struct CornerLists {
  std::vector<Point2> kept;
  std::vector<Point2> added;
  bool is_in_a_row = false;

  void add(std::size_t piece, std::initializer_list<Point2> corners) {
    std::vector<Point2>& list = piece == 0 || is_in_a_row ? kept : added;
    list.insert(list.end(), corners);
  }
};

}  // namespace

std::vector<Point2> cut_texture(std::span<const Point2> texture, std::span<const Cut> cuts,
                                std::span<const Index> sizes, const std::vector<bool>& is_split) {
  CornerLists lists;
  lists.is_in_a_row = has_parts_in_a_row(cuts);
  for (std::size_t f = 0, first = 0; f < cuts.size(); first += sizes[f++]) {
    const std::size_t size = sizes[f];
    const auto face = texture.subspan(first, size);
    const auto middle = [&](std::size_t side) {
      return midpoint_of(face[side % size], face[(side + 1) % size]);
    };
    if (cuts[f] == Cut::quads) {
      const Point2 centre = centroid(face);
      for (std::size_t k = 0; k < size; ++k) lists.add(k, {face[k], middle(k), centre, middle(k + size - 1)});
    } else if (cuts[f] == Cut::triangles) {
      const std::array at{face[0], middle(0), face[1], middle(1), face[2], middle(2)};
      const auto bit = [&](unsigned side) { return unsigned{is_split[first + side]} << side; };
      std::size_t piece = 0;
      for (const auto& [a, b, c] : triangle_pieces(bit(0) | bit(1) | bit(2))) {
        lists.add(piece++, {at[a], at[b], at[c]});
      }
    } else {
      for (std::size_t k = 0; k < size; ++k) {
        lists.kept.push_back(face[k]);
        if (is_split[first + k]) lists.kept.push_back(middle(k));
      }
    }
  }
  lists.kept.insert(lists.kept.end(), lists.added.begin(), lists.added.end());
  return std::move(lists.kept);
}

}  // namespace edgecase::detail::subdivision
