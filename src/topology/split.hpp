#pragma once

#include <utility>
#include <vector>

#include "edgecase/topology/detail/surgery.hpp"
#include "edgecase/topology/polygon_edits.hpp"

// Edits that add a vertex to a triangle mesh, and leave only triangles.
namespace edgecase {
namespace detail {

/// Makes h end at `middle`, and returns a new halfedge from there to its old end. Neither is given a twin.
template <StoresTriangles Mesh>
inline Halfedge split_side(Mesh& mesh, Halfedge h, Vertex middle) {
  const Halfedge bc = mesh.next(h);
  if (!mesh.face(h)) {
    const Halfedge rest = mesh.new_border(middle);
    mesh.link(h, rest);
    mesh.link(rest, bc);
    return rest;
  }
  // abc becomes amc, beside a new mbc.
  const Vertex b = mesh.origin(bc);
  const Face part = mesh.new_face();
  mesh.set_corners(part, middle, b, opposite(mesh, h));
  replace_in_edge(mesh, mesh.side(part, 1), bc);
  make_edge(mesh, bc, mesh.side(part, 2));
  mesh.set_origin(bc, middle);
  mesh.set_halfedge(b, mesh.side(part, 1));
  inherit(mesh, part, mesh.face(h));
  inherit(mesh, mesh.side(part, 1), bc);
  inherit(mesh, mesh.side(part, 2), mesh.prev(h));
  inherit(mesh, bc, Halfedge());
  return mesh.side(part, 0);
}

/// The triangle on a halfedge, as it was before an edit. The face is null on a border.
struct AdjacentFace {
  Face face;
  Halfedge next;
  Halfedge prev;
  Vertex apex;
};

template <PolygonMesh Mesh>
inline AdjacentFace adjacent_face(const Mesh& mesh, Halfedge h) {
  const Halfedge prev = mesh.prev(h);
  return {mesh.face(h), mesh.next(h), prev, mesh.origin(prev)};
}

/// Links the two halves of a split edge, which meet at `middle`, into the adjacent loop. If that is a
/// triangle, splits it from there to its apex.
template <PolygonMesh Mesh>
[[gnu::always_inline]] inline void split_adjacent_face(Mesh& mesh, const AdjacentFace& adjacent, Halfedge in,
                                                       Vertex middle, Halfedge out) {
  mesh.link(adjacent.prev, in);
  mesh.link(out, adjacent.next);
  mesh.set_face(in, adjacent.face);
  if (!adjacent.face) return mesh.link(in, out);
  const Face part = mesh.new_face();
  const Halfedge up = mesh.new_edge(middle, adjacent.apex);
  const Halfedge down = mesh.twin(up);
  mesh.link(in, up);
  mesh.link(up, adjacent.prev);
  mesh.set_face(up, adjacent.face);
  mesh.set_halfedge(adjacent.face, up);
  mesh.link(adjacent.next, down);
  mesh.link(down, out);
  for (const Halfedge h : {down, out, adjacent.next}) mesh.set_face(h, part);
  mesh.set_halfedge(part, down);
  inherit(mesh, part, adjacent.face);
  inherit(mesh, up, out);
  inherit(mesh, down, adjacent.prev);
}

template <PolygonMesh Mesh>
Vertex repeated_corner(const Mesh& mesh, Face f) {
  if (in_triangle(mesh, mesh.halfedge(f))) return {};
  std::vector<Vertex> seen;
  for (const Halfedge h : loop(mesh, f)) seen.push_back(mesh.origin(h));
  return repeated_vertex(std::move(seen));
}

}  // namespace detail

template <TriangleMesh Mesh>
inline Refusal why_not_split_edge(const Mesh& mesh, Edge e) {
  if (Refusal refusal = detail::why_not_touch(mesh, e)) return refusal;
  const Halfedge h = mesh.halfedge(e);
  const Halfedge twin = mesh.twin(h);
  for (const Halfedge side : {h, twin}) {
    if (mesh.face(side) && !in_triangle(mesh, side)) {
      return detail::format_message("%: % is not a triangle", {e, mesh.face(side)});
    }
  }
  if (mesh.face(h) && mesh.face(twin) && opposite(mesh, h) == opposite(mesh, twin)) {
    return detail::format_message("%: both its triangles have % opposite", {e, opposite(mesh, h)});
  }
  return {};
}

/// Puts a new vertex in the middle of an edge, and joins it to the far corner of each triangle on the edge.
template <TriangleMesh Mesh>
Vertex split_edge(Mesh& mesh, Edge e) {
  detail::require(why_not_split_edge(mesh, e));
  const Halfedge h = mesh.halfedge(e);
  const Halfedge twin = mesh.twin(h);
  if constexpr (PolygonMesh<Mesh>) {
    const detail::AdjacentFace left = detail::adjacent_face(mesh, h);
    const detail::AdjacentFace right = detail::adjacent_face(mesh, twin);
    if (!left.face && !right.face) return insert_vertex(mesh, e);
    const Vertex end = mesh.target(h);
    const Vertex middle = mesh.add_vertex();
    const Halfedge rest = mesh.new_edge(middle, end);
    const Halfedge back = mesh.twin(rest);
    mesh.set_origin(twin, middle);
    mesh.set_halfedge(middle, rest);
    mesh.set_halfedge(end, back);
    detail::inherit(mesh, mesh.edge(rest), e);
    detail::inherit(mesh, back, twin);
    detail::inherit(mesh, twin, Halfedge());
    detail::split_adjacent_face(mesh, left, h, middle, rest);
    detail::split_adjacent_face(mesh, right, back, middle, twin);
    return middle;
  } else {
    const Vertex middle = mesh.add_vertex();
    const Halfedge rest = detail::split_side(mesh, h, middle);
    const Halfedge twin_rest = detail::split_side(mesh, twin, middle);
    detail::make_edge(mesh, twin, rest, e);
    detail::make_edge(mesh, h, twin_rest, mesh.edge(twin));
    mesh.set_halfedge(middle, rest);
    return middle;
  }
}

template <TriangleMesh Mesh>
Refusal why_not_poke_face(const Mesh& mesh, Face f) {
  if (Refusal refusal = detail::why_not_touch(mesh, f)) return refusal;
  if constexpr (PolygonMesh<Mesh>) {
    if (const Vertex v = detail::repeated_corner(mesh, f))
      return detail::format_message("%: it passes % twice", {f, v});
  }
  return {};
}

/// Splits a face into a triangle from each of its sides to a new vertex.
template <TriangleMesh Mesh>
Vertex poke_face(Mesh& mesh, Face f) {
  detail::require(why_not_poke_face(mesh, f));
  const Halfedge first = mesh.halfedge(f);
  if constexpr (PolygonMesh<Mesh>) {
    Halfedge from_centre = mesh.twin(detail::insert_dangling_edge(mesh, first));
    const Vertex centre = mesh.origin(from_centre);
    while (!in_triangle(mesh, from_centre)) {
      from_centre = detail::insert_diagonal(mesh, from_centre, mesh.next(mesh.next(from_centre)));
    }
    return centre;
  } else {
    // abc becomes amc beside mbc; then its first side is free, and a third triangle abm takes the edge.
    const Vertex centre = mesh.add_vertex();
    const Vertex a = mesh.origin(first);
    const Halfedge to_b = detail::split_side(mesh, first, centre);
    const Face part = mesh.new_face();
    mesh.set_corners(part, a, mesh.target(to_b), centre);
    detail::replace_in_edge(mesh, mesh.side(part, 0), first);
    detail::make_edge(mesh, mesh.side(part, 1), to_b);
    detail::make_edge(mesh, mesh.side(part, 2), first);
    mesh.set_halfedge(centre, to_b);
    detail::inherit(mesh, part, f);
    detail::inherit(mesh, mesh.side(part, 0), first);
    detail::inherit(mesh, mesh.side(part, 1), mesh.next(to_b));
    return centre;
  }
}

}  // namespace edgecase
