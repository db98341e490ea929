#pragma once

#include <functional>
#include <vector>

#include "edgecase/checks/faces/incidence.hpp"
#include "edgecase/checks/search/place_names.hpp"

// Matching an output's faces with those that it should have.

namespace edgecase::detail::checks {

/// Faces that can each be taken once. Two are equal if they are the same cycle, in the same direction.
class FaceBag {
 public:
  explicit FaceBag(IndexLists faces);

  /// Takes a face that equals the cycle and returns its number, or no_index. Of several, it takes one that is
  /// `preferred`, if any is.
  Index take(std::span<const Index> cycle, const std::function<bool(Index)>& preferred = {});
  /// Undoes the last take() that has not been undone.
  void put_back();
  bool has(std::span<const Index> cycle);

  /// Ascending.
  std::vector<Index> left_over() const;
  /// Taken or not.
  const IndexLists& cycles() const { return cycles_; }

 private:
  IndexLists cycles_;
  /// The faces, by their cycles. Among equal ones the taken come first.
  std::vector<Index> order_;
  /// At the place of the first of some equal faces, how many are taken.
  std::vector<Index> taken_;
  std::vector<Index> history_;
  std::vector<Index> sought_;
};

/// Reports `stray-face` for a face of render buffers.
void report_stray(const IndexLists& faces, Index f, Findings& findings);

/// A face of the output that is, or is a triangle of, a face of the input.
struct Piece {
  Index input_face;
  Index output_face;
  /// Those of the input, as places in its `faces.indices()`.
  std::span<const Index> corners;
};

/// What a comparison of faces also wants of a piece, such as its attributes.
struct PieceTest {
  std::function<bool(const Piece&)> passes;
  /// Called for each piece that is taken, whether or not it passes.
  std::function<void(const Piece&)> taken;
};

/// Takes each simple face of the input from the bag, whole or as triangles between its corners, and reports
/// `kept-faces` for one that is not there. It reports `winding` for one that is there reversed, unless two
/// faces of `input` run the same way along an edge. `named` is `input` in the names of the bag.
///
/// What a repair makes of a face that repeats a position is not fixed, so its parts stay in the bag. It is
/// reported if a side of it, other than one that it runs back along, is a side of no face there.
void take_input_faces(const IndexLists& input, const IndexLists& named, FaceBag& bag, Findings& findings,
                      const PieceTest& test = {});

}  // namespace edgecase::detail::checks
