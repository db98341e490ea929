#pragma once

#include <cstddef>
#include <span>
#include <stdexcept>

#include "edgecase/algorithms/subdivision_options.hpp"
#include "edgecase/topology/detail/format_message.hpp"
#include "edgecase/topology/errors.hpp"
#include "edgecase/topology/queries.hpp"

// Checks that a subdivision is possible, and predicts its size, before anything is changed.
namespace edgecase::detail::subdivision {

struct MeshSize {
  Index vertices;
  Index edges;
  Index faces;
};

struct ElementCounts {
  MeshSize size;
  /// The selected faces that become triangles; those that become quads, and their corners.
  Index triangles = 0;
  Index polygons = 0;
  Index polygon_corners = 0;
  /// The edges of the selection, and those of them that cut a triangle outside it.
  Index split_edges = 0;
  Index rim_edges = 0;

  bool cuts_all_into_quads() const {
    return polygons > 0 && polygons == size.faces && split_edges == size.edges;
  }
  /// The size after so many levels. Throws std::length_error past max_refined_faces.
  MeshSize after(unsigned levels) const;
};

/// Throws std::length_error, which gives the number, past max_refined_faces.
void require_within_limit(long double faces);

/// Throws std::invalid_argument unless there are so many points, all finite.
void require_points(std::span<const Point3> points, std::size_t count);

template <TriangleMesh Mesh>
void require_surface(const Mesh& mesh, std::span<const Point3> points) {
  if (!is_oriented_surface(mesh)) throw std::invalid_argument("the mesh is not an oriented surface");
  if (mesh.vertex_slots() != mesh.vertex_count() || mesh.face_slots() != mesh.face_count()) {
    throw std::invalid_argument("the mesh has deleted vertices or faces: compact it first");
  }
  require_points(points, mesh.vertex_count());
}

inline bool is_selected(const SurfaceValues& values, Face f) {
  return f && (values.selected.empty() || values.selected[f.index()]);
}

template <TriangleMesh Mesh>
void require_fitting_values(const Mesh& mesh, const SurfaceValues& values) {
  require_surface(mesh, values.points);
  if (!values.selected.empty() && values.selected.size() != mesh.face_count()) {
    throw std::invalid_argument("the selection needs one flag for each face");
  }
  for (const auto& [from, to, sharpness] : values.creases) {
    const bool is_edge = mesh.contains(Vertex(from)) && mesh.contains(Vertex(to)) &&
                         find_halfedge(mesh, Vertex(from), Vertex(to));
    if (is_edge && sharpness >= 0) continue;
    throw std::invalid_argument(
        format_message("crease %-% is no edge, or its sharpness is not 0 or more", {from, to}));
  }
}

/// Counts the side h of a selected face.
template <TriangleMesh Mesh>
void count_side(const Mesh& mesh, Halfedge h, const SurfaceValues& values, Scheme scheme,
                ElementCounts& counts) {
  const Halfedge twin = mesh.twin(h);
  const bool is_inner = is_selected(values, mesh.face(twin));
  if (!is_inner || h < twin) ++counts.split_edges;
  if (scheme == Scheme::catmull_clark || !in_triangle(mesh, twin)) return;
  if (!is_inner) ++counts.rim_edges;
  if (in_triangle(mesh, h) && opposite(mesh, h) == opposite(mesh, twin)) {
    throw CannotHold(
        format_message("triangles % and % have the same vertices, so their parts would repeat an edge",
                       {mesh.face(h), mesh.face(twin)}));
  }
}

template <TriangleMesh Mesh>
ElementCounts count_elements(const Mesh& mesh, const SurfaceValues& values, Scheme scheme) {
  if (!PolygonMesh<Mesh> && scheme == Scheme::catmull_clark) {
    throw CannotHold("Catmull-Clark makes quads, and only triangles can be held");
  }
  require_fitting_values(mesh, values);
  ElementCounts counts{{mesh.vertex_count(), mesh.edge_count(), mesh.face_count()}};
  std::size_t corners = 0;
  for (const Face f : faces(mesh)) {
    const bool is_cut = is_selected(values, f);
    Index sides = 0;
    for (const Halfedge h : loop(mesh, f)) {
      ++sides;
      if (mesh.face(mesh.twin(h)) == f)
        throw std::invalid_argument(format_message("% lies on both sides of an edge", {f}));
      if (is_cut) count_side(mesh, h, values, scheme, counts);
    }
    corners += sides;
    if (scheme == Scheme::loop && sides != 3)
      throw std::invalid_argument(format_message("% is not a triangle", {f}));
    if (!is_cut) continue;
    if (sides == 3 && scheme != Scheme::catmull_clark) {
      ++counts.triangles;
    } else {
      ++counts.polygons;
      counts.polygon_corners += sides;
    }
  }
  if (!values.texture.empty() && values.texture.size() != corners) {
    throw std::invalid_argument("the texture needs one value for each corner");
  }
  return counts;
}

}  // namespace edgecase::detail::subdivision
