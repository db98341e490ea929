#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "edgecase/topology/circulators.hpp"

namespace edgecase {

namespace detail {

/// Makes face f of three halfedges that have their origins. It and the origin of `base` then lead to `base`.
template <PolygonMesh Mesh>
[[gnu::always_inline]] inline void link_triangle(Mesh& mesh, Face f, Halfedge base, Halfedge up,
                                                 Halfedge down) {
  mesh.link(down, base);
  mesh.link(base, up);
  mesh.link(up, down);
  mesh.set_face(down, f);
  mesh.set_face(base, f);
  mesh.set_face(up, f);
  mesh.set_halfedge(f, base);
  mesh.set_halfedge(mesh.origin(base), base);
}

}  // namespace detail

/// The edit at the heart of incremental hulls and Delaunay triangulations. An object keeps its buffers from
/// one call to the next, so a run of edits does not allocate.
class Cone {
 public:
  /// Replaces a disc of triangles by a triangle from each edge of its rim to `apex`, an isolated vertex.
  ///
  /// `rim` is the halfedges of the disc whose twins lie outside it, each starting where the one before ends,
  /// and passes no vertex twice. None of this is checked here: the walk that finds a disc proves it on the
  /// way. Vertices inside the disc are deleted.
  ///
  /// Returns the bases, valid until the next call or a change to `rim`: base i runs as rim[i] did, and is
  /// halfedge(f) of its new face f. That face is disc[i] while the disc has one; the disc's other faces are
  /// deleted.
  template <TriangleMesh Mesh>
  std::span<const Halfedge> raise(Mesh& mesh, std::span<const Face> disc, std::span<const Halfedge> rim,
                                  Vertex apex) {
    if (bases_.size() <= 3 * disc.size()) make_room(3 * disc.size() + 1);
    // By Euler's formula, each vertex inside adds two triangles to the rim.size() - 2 of a polygon.
    if (disc.size() + 2 != rim.size()) find_buried(mesh, disc, rim);
    if constexpr (detail::CarriesAttributes<Mesh>) park_attributes(mesh, rim);
    std::span<const Halfedge> bases = rim;
    if constexpr (PolygonMesh<Mesh>) {
      relink_edges(mesh, disc, rim, apex);
    } else {
      rewrite_triangles(mesh, disc, rim, apex);
      bases = {bases_.data(), rim.size()};
    }
    for (std::size_t i = rim.size(); i < disc.size(); ++i) mesh.delete_face(disc[i]);
    for (; !buried_.empty(); buried_.pop_back()) mesh.delete_vertex(buried_.back());
    if constexpr (detail::CarriesAttributes<Mesh>) renew_attributes(mesh, bases);
    return bases;
  }

 private:
  [[gnu::noinline]] void make_room(std::size_t size) {
    bases_.resize(2 * size);
    starts_.resize(2 * size);
    rim_vertices_.resize(2 * size);
  }

  /// The rim's edges may be renamed, so their attributes wait in slots beyond any that the cone can take.
  template <TriangleMesh Mesh>
  void park_attributes(Mesh& mesh, std::span<const Halfedge> rim) {
    parking_ = mesh.edge_slots() + 4 * static_cast<Index>(rim.size());
    for (Index i = 0; i < rim.size(); ++i) mesh.inherit(Edge(parking_ + i), mesh.edge(rim[i]));
  }

  template <TriangleMesh Mesh>
  void renew_attributes(Mesh& mesh, std::span<const Halfedge> bases) {
    for (Index i = 0; i < bases.size(); ++i) {
      mesh.inherit(mesh.edge(bases[i]), Edge(parking_ + i));
      mesh.inherit(mesh.edge(mesh.next(bases[i])), Edge());
      mesh.inherit(mesh.face(bases[i]), Face());
      for (const Halfedge h : loop(mesh, bases[i])) mesh.inherit(h, Halfedge());
    }
  }

  /// Marks by clearing halfedge(v), which the cone sets anew all round the rim.
  template <TriangleMesh Mesh>
  [[gnu::noinline]] void find_buried(Mesh& mesh, std::span<const Face> disc, std::span<const Halfedge> rim) {
    for (const Halfedge h : rim) mesh.set_halfedge(mesh.origin(h), Halfedge());
    for (const Face f : disc) {
      for (const Vertex v : corners(mesh, f)) {
        if (!mesh.halfedge(v)) continue;
        mesh.set_halfedge(v, Halfedge());
        buried_.push_back(v);
      }
    }
  }

  /// The rim stays, and the edges inside it become the spokes.
  template <PolygonMesh Mesh>
  void relink_edges(Mesh& mesh, std::span<const Face> disc, std::span<const Halfedge> rim, Vertex apex) {
    Halfedge* const inner = bases_.data();
    std::size_t spare = 0;
    for (std::size_t i = 0; i < disc.size(); ++i) starts_[i] = mesh.halfedge(disc[i]);
    for (const Halfedge h : rim) mesh.set_face(h, Face());
    // Now only inner halfedges have a face. Each inner edge is kept once, with no branch to mispredict.
    for (std::size_t i = 0; i < disc.size(); ++i) {
      for (const Halfedge h : {starts_[i], mesh.next(starts_[i]), mesh.prev(starts_[i])}) {
        inner[spare] = h;
        spare += std::size_t{h < mesh.twin(h)} & std::size_t{static_cast<bool>(mesh.face(h))};
      }
    }
    const auto spoke_to = [&](Vertex v) {
      if (spare == 0) return mesh.new_edge(apex, v);
      const Halfedge h = inner[--spare];
      mesh.set_origin(h, apex);
      mesh.set_origin(mesh.twin(h), v);
      return h;
    };
    const Halfedge first = spoke_to(mesh.origin(rim[0]));
    Halfedge down = first;
    for (std::size_t i = 0; i < rim.size(); ++i) {
      const Halfedge base = rim[i];
      const Halfedge following = i + 1 < rim.size() ? spoke_to(mesh.target(base)) : first;
      const Face f = i < disc.size() ? disc[i] : mesh.new_face();
      detail::link_triangle(mesh, f, base, mesh.twin(following), down);
      down = following;
    }
    mesh.set_halfedge(apex, first);
    while (spare > 0) mesh.delete_edge(mesh.edge(inner[--spare]));
  }

  template <detail::StoresTriangles Mesh>
  void rewrite_triangles(Mesh& mesh, std::span<const Face> disc, std::span<const Halfedge> rim, Vertex apex) {
    const std::size_t n = rim.size();
    Halfedge* const bases = bases_.data();  // holds each base's twin until the base exists
    Vertex* const at = rim_vertices_.data();
    for (std::size_t i = 0; i < n; ++i) {
      bases[i] = mesh.twin(rim[i]);
      at[i] = mesh.origin(rim[i]);
    }
    at[n] = at[0];
    const auto write = [&](std::size_t i, Face f) {
      const Halfedge base = mesh.side(f, 0);
      mesh.set_corners(f, at[i], at[i + 1], apex);
      mesh.set_twins(base, bases[i]);
      mesh.set_halfedge(at[i], base);
      bases[i] = base;
    };
    Face last = disc[0];
    write(0, last);
    for (std::size_t i = 1; i < n; ++i) {
      const Face f = i < disc.size() ? disc[i] : mesh.new_face();
      write(i, f);
      mesh.set_twins(mesh.side(last, 1), mesh.side(f, 2));
      last = f;
    }
    mesh.set_twins(mesh.side(last, 1), mesh.side(disc[0], 2));
    mesh.set_halfedge(apex, mesh.side(disc[0], 2));
  }

  std::vector<Halfedge> bases_;
  std::vector<Halfedge> starts_;
  std::vector<Vertex> rim_vertices_;
  std::vector<Vertex> buried_;
  Index parking_ = 0;
};

}  // namespace edgecase
