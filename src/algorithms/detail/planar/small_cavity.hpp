#pragma once

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "edgecase/topology/cone.hpp"
#include "edgecase/topology/detail/large_vector.hpp"
#include "edgecase/topology/queries.hpp"

namespace edgecase::detail {

/// A triangle as a walk finds it: the halfedge that it came to, and the corners from there on.
struct EnteredTriangle {
  Halfedge ab;
  Vertex a, b, c;
};

/// Cavity and Cone for the usual case in a closed mesh: a polygon of at most 64 corners with no vertex
/// inside. Whenever it succeeds, it finds the faces that Cavity::dig finds from the same answers.
///
/// Cavity goes depth first, so each question waits for the answer before it, and the processor cannot guess
/// that. This grows the polygon a whole layer of triangles at a time, and keeps the answers as bits. The
/// questions of a layer then overlap. It marks no face, so it may ask about one across two of its sides.
class SmallCavity {
 public:
  /// Side i of the polygon leaves its corner i, counter-clockwise.
  struct alignas(32) Side {
    Vertex from;
    /// The side's twin.
    Halfedge outer;
    Vertex to;
    /// The number of the side that leaves `to`.
    Index next;
    /// The third corner of the triangle of `outer`.
    Vertex tip;
    /// The `outer` across which the polygon gained the corner `from`.
    Halfedge crossed;
  };

  explicit SmallCavity(std::size_t vertex_slots) : marks_(vertex_slots) {}

  /// Spreads from `seed`, which is taken unasked. Side 0 leaves its corner a. Returns false if the polygon
  /// gets too many corners, or one of them twice.
  ///
  /// `belongs(a, b, c)` is asked of a triangle that the polygon borders along ab. `both_belong` is asked
  /// likewise of two, and answers in bits 0 and 1.
  template <TriangleMesh Mesh, std::predicate<Vertex, Vertex, Vertex> Test,
            std::invocable<Vertex, Vertex, Vertex, Vertex, Vertex, Vertex> TestOfTwo>
  [[nodiscard]] bool dig(const Mesh& mesh, EnteredTriangle seed, Test belongs, TestOfTwo both_belong) {
    const Index stamp = ++stamp_;
    Index* const marks = marks_.data();
    const auto set_side = [&](Index i, Halfedge outer, Vertex from, Vertex to, Index next) {
      const Vertex tip = opposite(mesh, outer);
      Side& side = sides_[i];
      side.from = from;
      side.outer = outer;
      side.to = to;
      side.next = next;
      side.tip = tip;
      return tip;
    };
    Index size = 2;
    // Puts a triangle on side i, which gives the polygon a corner and two new sides. Returns their answers.
    const auto grow = [&](Index i, Halfedge outer, Vertex from, Vertex tip, Vertex to, Index next) {
      const Index added = size++;
      marks[tip.index()] = stamp;
      sides_[added].crossed = outer;
      const Vertex first = set_side(i, twin_of_next(mesh, outer), from, tip, added);
      const Vertex second = set_side(added, rotate_left(mesh, outer), tip, to, next);
      const std::uint64_t answers = both_belong(tip, from, first, to, tip, second);
      return (answers & 1) << i | (answers & 2) << (added - 1);
    };

    marks[seed.a.index()] = marks[seed.b.index()] = stamp;
    std::uint64_t layer = grow(1, seed.ab, seed.b, seed.c, seed.a, 0);
    layer |= std::uint64_t{belongs(seed.b, seed.a, set_side(0, mesh.twin(seed.ab), seed.a, seed.b, 1))};
    while (layer != 0) {
      for (std::uint64_t left = std::exchange(layer, 0); left != 0; left &= left - 1) {
        const auto i = static_cast<Index>(std::countr_zero(left));
        const Side& side = sides_[i];
        if (size == sides_.size() || marks[side.tip.index()] == stamp) [[unlikely]] {
          return false;
        }
        layer |= grow(i, side.outer, side.from, side.tip, side.to, side.next);
      }
    }
    size_ = size;
    return true;
  }

  const Side& side(Index i) const { return sides_[i]; }

  /// Replaces what `dig` found by a triangle from each side to `apex`, an isolated vertex.
  template <TriangleMesh Mesh>
  void raise_cone(Mesh& mesh, Vertex apex) {
    // Each side takes the triangle that gave it its corner. Sides 0 and 1 have none, and get new ones.
    if constexpr (PolygonMesh<Mesh>) {
      const std::array faces{mesh.new_face(), mesh.new_face(), mesh.face(sides_[2].crossed)};
      // The edges that were crossed become the spokes.
      for (Index i = 0; i < faces.size(); ++i) sides_[i].crossed = mesh.new_edge(apex, sides_[i].from);
      const auto write = [&](const Side& side, Face f) {
        const Halfedge up = mesh.twin(sides_[side.next].crossed);
        mesh.set_origin(side.crossed, apex);
        mesh.set_origin(up, side.to);
        link_triangle(mesh, f, mesh.twin(side.outer), up, side.crossed);
      };
      for (Index i = 0; i < faces.size(); ++i) write(sides_[i], faces[i]);
      for (Index i = faces.size(), size = size_; i < size; ++i)
        write(sides_[i], mesh.face(sides_[i].crossed));
      mesh.set_halfedge(apex, sides_[0].crossed);
    } else {
      for (Index i = 0; i < 2; ++i) sides_[i].crossed = mesh.side(mesh.new_face(), 0);
      for (Index i = 0, size = size_; i < size; ++i) {
        const Side& side = sides_[i];
        const Face f = mesh.face(side.crossed);
        mesh.set_corners(f, side.from, side.to, apex);
        mesh.set_twins(mesh.side(f, 0), side.outer);
        mesh.set_twins(mesh.side(f, 1), mesh.side(mesh.face(sides_[side.next].crossed), 2));
        mesh.set_halfedge(side.from, mesh.side(f, 0));
      }
      mesh.set_halfedge(apex, mesh.side(mesh.face(sides_[0].crossed), 2));
    }
  }

 private:
  std::array<Side, 64> sides_;
  Index size_ = 0;
  /// The corners of the polygon have the newest stamp. No mesh has enough vertices to use the stamps up.
  LargeVector<Index> marks_;
  Index stamp_ = 0;
};

}  // namespace edgecase::detail
