#pragma once

#include <concepts>
#include <cstddef>
#include <span>
#include <utility>

#include "edgecase/topology/detail/large_vector.hpp"
#include "edgecase/topology/index_lists.hpp"

namespace edgecase::detail {

/// Throws CannotHold if an index is not below vertex_count, or there are too many for 32-bit handles.
void require_in_range(std::size_t vertex_count, const IndexLists& faces);

/// The adjacency of plain faces, found in linear time. A position in faces.indices() names a corner, and also
/// the side that leaves it. The faces must outlive the table, and each must have at least three vertices, all
/// different.
class CornerTable {
 public:
  CornerTable(Index vertex_count, const IndexLists& faces);

  Index size() const { return static_cast<Index>(vertices_.size()); }
  Index vertex(Index corner) const { return vertices_[corner]; }
  Index face(Index corner) const { return face_of_.empty() ? corner / 3 : face_of_[corner]; }
  Index next(Index corner) const {
    if (face_of_.empty()) return corner + 1 - (3 & -Index{corner % 3 == 2});
    return corner + 1 == faces_->start(face(corner) + 1) ? faces_->start(face(corner)) : corner + 1;
  }
  Index prev(Index corner) const {
    if (face_of_.empty()) return corner - 1 + (3 & -Index{corner % 3 == 0});
    return (corner == faces_->start(face(corner)) ? faces_->start(face(corner) + 1) : corner) - 1;
  }

  /// The next side along the same edge, in a cycle by rising index: itself on a border.
  Index radial(Index side) const { return radial_[side]; }
  bool on_fin(Index side) const { return radial(radial(side)) != side; }
  /// Whether a side and its radial neighbour run the same way.
  bool twisted(Index side) const { return radial(side) != side && vertex(radial(side)) == vertex(side); }

  Index edge_count() const { return edge_count_; }
  bool has_fins() const { return has_fins_; }
  bool has_twists() const { return has_twists_; }

  /// Makes a border of every side on a fin, and returns the number of fins.
  Index cut_fins();
  /// Moves the radial cycles out, so that the caller can rewrite them in place.
  UnwrittenVector<Index> take_radial() { return std::move(radial_); }

  /// Visits each side in order, with the next in its face.
  template <std::invocable<Index, Index> Visit>
  void for_sides(Visit visit) const {
    if (face_of_.empty()) {
      for (Index first = 0, end = size(); first < end; first += 3) {
        visit(first, first + 1);
        visit(first + 1, first + 2);
        visit(first + 2, first);
      }
      return;
    }
    for (std::size_t f = 0; f < faces_->size(); ++f) {
      const Index first = faces_->start(f);
      const Index last = faces_->start(f + 1) - 1;
      for (Index side = first; side < last; ++side) visit(side, side + 1);
      visit(last, first);
    }
  }

  /// Visits each corner of the fan that holds `first`. There must be no fins.
  template <std::invocable<Index> Visit>
  void for_fan(Index first, Visit visit) const {
    visit(first);
    if (!sweep(first, first, visit)) sweep(first, prev(first), visit);
  }

 private:
  /// Leaves `first` across `side` and goes on round its vertex. True if it comes back, false if it meets a
  /// border.
  template <std::invocable<Index> Visit>
  bool sweep(Index first, Index side, Visit& visit) const {
    for (Index across = radial(side); across != side; across = radial(side)) {
      const bool leaves = vertex(across) == vertex(first);
      const Index corner = leaves ? across : next(across);
      if (corner == first) return true;
      visit(corner);
      side = leaves ? prev(corner) : corner;
    }
    return false;
  }

  void link_sides(Index vertex_count);

  const IndexLists* faces_;
  std::span<const Index> vertices_;
  UnwrittenVector<Index> face_of_;  // empty when all faces are triangles
  UnwrittenVector<Index> radial_;
  Index edge_count_ = 0;
  bool has_fins_ = false;
  bool has_twists_ = false;
};

}  // namespace edgecase::detail
