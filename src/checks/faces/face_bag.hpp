#pragma once

#include <functional>
#include <vector>

#include "edgecase/checks/search/point_lookup.hpp"

// Matching an output's faces with those that it should have.

namespace edgecase::detail::checks {

/// A multiset of faces, from which each can be taken once. Two faces are equal if they are the same cycle in
/// the same direction.
class FaceBag {
 public:
  explicit FaceBag(IndexLists faces);

  /// Takes a face that equals the cycle and returns its number, or no_index. Of several, it takes one that is
  /// `preferred`, if any is.
  Index take(std::span<const Index> cycle, const std::function<bool(Index)>& preferred = {});
  /// Undoes the last take() that has not been undone.
  void put_back();
  bool has(std::span<const Index> cycle);

  /// The faces that were not taken, in ascending order.
  std::vector<Index> left_over() const;
  /// All the faces, whether taken or not.
  const IndexLists& cycles() const { return cycles_; }

 private:
  IndexLists cycles_;
  /// The faces, sorted by their cycles. Among equal faces, the taken ones come first.
  std::vector<Index> order_;
  /// For each run of equal faces in `order_`, at its first position: how many are taken.
  std::vector<Index> taken_;
  std::vector<Index> history_;
  std::vector<Index> sought_;
};

/// Three corners of a polygon, by their ascending positions in it.
using CornerTriple = std::array<std::size_t, 3>;

/// The triangulation of a polygon with the highest total score, by dynamic programming in cubic time. A
/// triangle's score is 0 or 1, or negative if it may not be used. Empty if every triangulation has such a
/// one.
std::vector<CornerTriple> best_triangulation(std::size_t corners,
                                             const std::function<int(const CornerTriple&)>& score);

/// A face of the output that is, or is a triangle of, a face of the input.
struct Piece {
  Index input_face;
  Index output_face;
  /// The piece's corners, as positions in the input's `faces.indices()`.
  std::span<const Index> corners;
};

/// A further test that each piece should pass, such as having the right attributes.
struct PieceTest {
  std::function<bool(const Piece&)> passes;
  /// Called for each piece that is taken, whether or not it passes.
  std::function<void(const Piece&)> taken;
};

/// Takes each simple face of the input from the bag, whole or as triangles between its corners, and reports
/// `kept-faces` for one that is not there. It reports `winding` for one that is there reversed, unless two
/// faces of `input` run the same way along an edge. `named` is `input` in the bag's numbering of vertices.
///
/// A face that repeats a position may be repaired in several ways, so its parts stay in the bag. It is
/// reported only if one of its sides is on no face of the bag. A side that it runs along in both directions
/// is exempt.
void take_input_faces(const IndexLists& input, const IndexLists& named, FaceBag& bag, Findings& findings,
                      const PieceTest& test = {});

}  // namespace edgecase::detail::checks
