#pragma once

#include <array>
#include <concepts>
#include <cstddef>

#include "edgecase/algorithms/detail/subdivision/pieces.hpp"
#include "edgecase/topology/detail/large_vector.hpp"
#include "edgecase/topology/polygon_edits.hpp"

// The connectivity of one level, written into the backend.
namespace edgecase::detail::subdivision {

/// Which faces and edges one level cuts. New vertices are numbered after the old: first the face centres, by
/// face, and then the edge midpoints, in the order of `splits`.
struct CutPlan {
  /// By face. Only a face that is cut into quads has a centre.
  LargeVector<Cut> cuts;
  LargeVector<Vertex> centres;
  /// By edge; null for one that stays whole.
  LargeVector<Vertex> middles;
  /// A halfedge of each edge that is split.
  LargeVector<Halfedge> splits;
};

/// The halfedges between the six places of a triangle (see Piece), by origin and target.
using Between = std::array<std::array<Halfedge, 6>, 6>;

template <PolygonMesh Mesh, std::size_t Size>
void link_face(Mesh& mesh, Face f, const std::array<Halfedge, Size>& sides) {
  for (std::size_t i = 0; i < Size; ++i) {
    mesh.set_face(sides[i], f);
    mesh.link(sides[i], sides[(i + 1) % Size]);
  }
  mesh.set_halfedge(f, sides[0]);
}

/// `first` leaves a corner of a face whose sides are all split. `next_face` names each quad in turn.
template <PolygonMesh Mesh, std::invocable NextFace>
void cut_into_quads(Mesh& mesh, Halfedge first, Vertex centre, NextFace next_face) {
  Halfedge in = mesh.prev(first);
  Halfedge out = first;
  const Halfedge last_spoke = mesh.new_edge(mesh.origin(in), centre);
  Halfedge spoke_before = last_spoke;
  do {
    const Halfedge next_in = mesh.next(out);
    const Halfedge next_out = mesh.next(next_in);
    const Halfedge spoke = next_out == first ? last_spoke : mesh.new_edge(mesh.target(out), centre);
    link_face(mesh, next_face(), std::array{out, spoke, mesh.twin(spoke_before), in});
    in = next_in;
    out = next_out;
    spoke_before = spoke;
  } while (out != first);
  mesh.set_halfedge(centre, mesh.twin(last_spoke));
}

/// `h` leaves a corner of a triangle, any of whose sides may be split at a vertex from `first_new` on.
template <PolygonMesh Mesh>
void cut_into_triangles(Mesh& mesh, Face f, Halfedge h, Vertex first_new) {
  Between between;
  std::array<Vertex, 6> at;
  unsigned split_sides = 0;
  for (unsigned place = 0; place < 6; h = mesh.next(h)) {
    const unsigned from = place;
    const bool is_split = mesh.target(h) >= first_new;
    split_sides |= unsigned{is_split} << from / 2;
    place = is_split ? from + 1 : (from | 1) + 1;
    at[from] = mesh.origin(h);
    between[from][place % 6] = h;
  }
  const auto side = [&](unsigned from, unsigned to) {
    if (!between[from][to]) {
      between[from][to] = mesh.new_edge(at[from], at[to]);
      between[to][from] = mesh.twin(between[from][to]);
    }
    return between[from][to];
  };
  for (const auto& [a, b, c] : triangle_pieces(split_sides)) {
    link_face(mesh, f ? f : mesh.new_face(), std::array{side(a, b), side(b, c), side(c, a)});
    f = Face();
  }
}

template <PolygonMesh Mesh>
void cut_faces(Mesh& mesh, const CutPlan& plan) {
  const Vertex first_new(mesh.vertex_count());
  for (const Vertex centre : plan.centres) {
    if (centre) mesh.add_vertex();
  }
  for (const Halfedge h : plan.splits) extend_edge(mesh, h);
  LargeVector<Halfedge> firsts(mesh.face_count());
  for (const Face f : faces(mesh)) {
    const Halfedge h = mesh.halfedge(f);
    firsts[f.index()] = mesh.origin(h) >= first_new ? mesh.prev(h) : h;
  }
  const bool is_in_a_row = has_parts_in_a_row(plan.cuts);
  // Old face slots are reused in order: by the first quads if all faces become quads, and otherwise each by
  // its own first piece.
  Index reused = 0;
  for (Index f = 0; f < firsts.size(); ++f) {
    const std::size_t reusable = is_in_a_row ? firsts.size() : f + 1;
    const auto next_face = [&] { return reused < reusable ? Face(reused++) : mesh.new_face(); };
    const Cut cut = plan.cuts[f];
    if (cut == Cut::quads) cut_into_quads(mesh, firsts[f], plan.centres[f], next_face);
    if (cut == Cut::triangles) cut_into_triangles(mesh, next_face(), firsts[f], first_new);
    if (cut == Cut::outline) mesh.set_halfedge(next_face(), firsts[f]);
  }
}

/// The two halves of a triangle's side, in order. Both are the same halfedge if the side is not split.
using Halves = std::array<Halfedge, 2>;

/// Rewrites a triangle as its pieces, which are twins to one another but not yet to the rest.
template <StoresTriangles Mesh>
std::array<Halves, 3> write_pieces(Mesh& mesh, Face f, const std::array<Vertex, 6>& at) {
  const auto bit = [&](std::size_t side) { return unsigned{static_cast<bool>(at[2 * side + 1])} << side; };
  Between between;
  for (const Piece& piece : triangle_pieces(bit(0) | bit(1) | bit(2))) {
    const Face part = f ? f : mesh.new_face();
    f = Face();
    mesh.set_corners(part, at[piece[0]], at[piece[1]], at[piece[2]]);
    for (Index k = 0; k < 3; ++k) {
      const unsigned from = piece[k];
      const unsigned to = piece[(k + 1) % 3];
      const Halfedge h = between[from][to] = mesh.side(part, k);
      mesh.set_halfedge(at[from], h);
      if (between[to][from]) mesh.set_twins(h, between[to][from]);
    }
  }
  const auto halves = [&](unsigned from, unsigned to) {
    if (at[from + 1]) return Halves{between[from][from + 1], between[from + 1][to]};
    return Halves{between[from][to], between[from][to]};
  };
  return {halves(0, 2), halves(2, 4), halves(4, 0)};
}

template <StoresTriangles Mesh>
Halves split_border(Mesh& mesh, Halfedge border, Vertex middle) {
  if (!middle) return {border, border};
  const Halfedge rest = mesh.new_border(middle);
  mesh.link(rest, mesh.next(border));
  mesh.link(border, rest);
  return {border, rest};
}

template <StoresTriangles Mesh>
void cut_faces(Mesh& mesh, const CutPlan& plan) {
  for (std::size_t i = 0; i < plan.splits.size(); ++i) mesh.add_vertex();
  // By old halfedge. The later face on an edge joins its halves to those of the earlier.
  LargeVector<Halves> laid(mesh.halfedge_slots());
  for (const Face f : faces(mesh)) {
    const std::array<Halfedge, 3> old = sides(mesh, f);
    std::array<Halfedge, 3> twins;
    std::array<Vertex, 6> at;
    for (std::size_t k = 0; k < 3; ++k) {
      twins[k] = mesh.twin(old[k]);
      at[2 * k] = mesh.origin(old[k]);
      at[2 * k + 1] = plan.middles[mesh.edge(old[k]).index()];
    }
    const std::array<Halves, 3> halves = write_pieces(mesh, f, at);
    for (std::size_t k = 0; k < 3; ++k) {
      laid[old[k].index()] = halves[k];
      const Face across = mesh.face(twins[k]);
      if (across && across > f) continue;
      const Halves other = across ? laid[twins[k].index()] : split_border(mesh, twins[k], at[2 * k + 1]);
      mesh.set_twins(halves[k][0], other[1]);
      mesh.set_twins(halves[k][1], other[0]);
    }
  }
}

}  // namespace edgecase::detail::subdivision
