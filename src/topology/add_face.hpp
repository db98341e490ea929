#pragma once

#include <span>
#include <vector>

#include "edgecase/topology/detail/surgery.hpp"

// Growing a mesh piece by piece, by Romanick's three steps. The pieces of a surface may come in any order.
namespace edgecase {
namespace detail {

template <TriangleMesh Mesh>
Refusal why_no_room_at(const Mesh& mesh, Vertex v) {
  if (Refusal refusal = why_not_touch(mesh, v)) return refusal;
  if (mesh.halfedge(v) && !on_border(mesh, v)) return format_message("%: faces surround it", {v});
  return {};
}

template <TriangleMesh Mesh>
Halfedge string_wire(Mesh& mesh, Vertex from, Vertex to) {
  const Halfedge gap_at_from = border_from(mesh, from);
  const Halfedge gap_at_to = border_from(mesh, to);
  const Halfedge h = new_wire(mesh, from, to);
  thread_before(mesh, h, gap_at_from);
  thread_before(mesh, mesh.twin(h), gap_at_to);
  return h;
}

/// The border that enters the origin of `out` at the other end of its fan.
template <TriangleMesh Mesh>
Halfedge far_end_of_fan(const Mesh& mesh, Halfedge out) {
  Halfedge in = mesh.twin(out);
  while (mesh.face(in)) in = mesh.twin(mesh.next(in));
  return in;
}

template <TriangleMesh Mesh>
Refusal why_not_close_gap(const Mesh& mesh, Halfedge in, Halfedge out) {
  if (mesh.next(in) == out || far_end_of_fan(mesh, out) != in) return {};
  return format_message("%: closing one of its fans would shut its other edges out", {mesh.origin(out)});
}

/// Moves the fans between `in` and `out` to the next gap round their vertex.
template <TriangleMesh Mesh>
void close_gap(Mesh& mesh, Halfedge in, Halfedge out) {
  const Halfedge first_moved = mesh.next(in);
  if (first_moved == out) return;
  const Halfedge last_moved = mesh.prev(out);
  const Halfedge gap = far_end_of_fan(mesh, out);
  mesh.link(last_moved, mesh.next(gap));
  mesh.link(gap, first_moved);
  mesh.link(in, out);
}

/// For the sides of a new face, with null for those that do not exist yet.
template <TriangleMesh Mesh>
Refusal why_not_enclose(const Mesh& mesh, std::span<const Halfedge> sides) {
  for (const Halfedge h : sides) {
    if (h && mesh.face(h))
      return format_message("%-%: it has % already", {mesh.origin(h), mesh.target(h), mesh.face(h)});
  }
  Halfedge in = sides.back();
  for (const Halfedge out : sides) {
    if (Refusal refusal = in && out ? why_not_close_gap(mesh, in, out) : Refusal()) return refusal;
    in = out;
  }
  return {};
}

template <TriangleMesh Mesh>
Face enclose(Mesh& mesh, std::span<const Halfedge> sides) {
  Halfedge in = sides.back();
  for (const Halfedge out : sides) close_gap(mesh, std::exchange(in, out), out);
  return fill_loop(mesh, sides.front());
}

template <TriangleMesh Mesh>
std::vector<Halfedge> find_sides(const Mesh& mesh, std::span<const Vertex> corners) {
  std::vector<Halfedge> sides(corners.size());
  for (std::size_t i = 0; i < sides.size(); ++i) {
    sides[i] = find_halfedge(mesh, corners[i], corners[(i + 1) % corners.size()]);
  }
  return sides;
}

template <TriangleMesh Mesh>
Refusal why_not_follow(const Mesh& mesh, Halfedge in, Halfedge out) {
  for (const Halfedge h : {in, out}) {
    if (Refusal refusal = why_not_touch(mesh, h)) return refusal;
    if (mesh.face(h)) return format_message("%: it has % already", {h, mesh.face(h)});
  }
  if (mesh.target(in) != mesh.origin(out))
    return format_message("%: it does not start where % ends", {out, in});
  return why_not_close_gap(mesh, in, out);
}

}  // namespace detail

template <PolygonMesh Mesh>
Refusal why_not_create_edge(const Mesh& mesh, Vertex from, Vertex to) {
  for (const Vertex v : {from, to}) {
    if (Refusal refusal = detail::why_no_room_at(mesh, v)) return refusal;
  }
  if (from == to) return detail::format_message("%: an edge cannot join it to itself", {from});
  if (find_halfedge(mesh, from, to))
    return detail::format_message("%-%: the edge exists already", {from, to});
  return {};
}

/// Adds an edge with no faces, in any gap at each end, and returns its halfedge from `from`.
template <PolygonMesh Mesh>
Halfedge create_edge(Mesh& mesh, Vertex from, Vertex to) {
  detail::require(why_not_create_edge(mesh, from, to));
  return detail::string_wire(mesh, from, to);
}

template <PolygonMesh Mesh>
Refusal why_not_make_adjacent(const Mesh& mesh, Halfedge in, Halfedge out) {
  return detail::why_not_follow(mesh, in, out);
}

/// Reorders the fans round a vertex so that one border halfedge follows another.
template <PolygonMesh Mesh>
void make_adjacent(Mesh& mesh, Halfedge in, Halfedge out) {
  detail::require(why_not_make_adjacent(mesh, in, out));
  detail::close_gap(mesh, in, out);
}

template <PolygonMesh Mesh>
Refusal why_not_add_polygon(const Mesh& mesh, std::span<const Halfedge> sides) {
  std::vector<Vertex> corners;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    if (Refusal refusal = detail::why_not_follow(mesh, sides[i], sides[(i + 1) % sides.size()]))
      return refusal;
    corners.push_back(mesh.origin(sides[i]));
  }
  return detail::why_not_a_face<Mesh>(corners);
}

/// Makes a face of a closed chain of border halfedges.
template <PolygonMesh Mesh>
Face add_polygon(Mesh& mesh, std::span<const Halfedge> sides) {
  detail::require(why_not_add_polygon(mesh, sides));
  return detail::enclose(mesh, sides);
}

template <TriangleMesh Mesh>
Refusal why_not_add_face(const Mesh& mesh, std::span<const Vertex> corners) {
  for (const Vertex v : corners) {
    if (Refusal refusal = detail::why_no_room_at(mesh, v)) return refusal;
  }
  if (Refusal refusal = detail::why_not_a_face<Mesh>(corners)) return refusal;
  return detail::why_not_enclose(mesh, detail::find_sides(mesh, corners));
}

/// Adds a face through the vertices, with the edges that it lacks. It costs their degrees: `build` is the way
/// to make a whole mesh.
template <TriangleMesh Mesh>
Face add_face(Mesh& mesh, std::span<const Vertex> corners) {
  detail::require(why_not_add_face(mesh, corners));
  std::vector<Halfedge> sides = detail::find_sides(mesh, corners);
  for (std::size_t i = 0; i < sides.size(); ++i) {
    if (!sides[i]) sides[i] = detail::string_wire(mesh, corners[i], corners[(i + 1) % corners.size()]);
  }
  return detail::enclose(mesh, sides);
}

}  // namespace edgecase
