#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "edgecase/topology/circulators.hpp"
#include "edgecase/topology/detail/format_message.hpp"

namespace edgecase {
namespace detail {

/// Each stage relies on those before it to walk safely.
template <TriangleMesh Mesh>
class Audit {
 public:
  using Fault = std::optional<std::string>;

  explicit Audit(const Mesh& mesh) : mesh_(mesh), surface_(is_oriented_surface(mesh)) {}

  Fault run() {
    if (Fault fault = counts()) return fault;
    for (const Edge e : edges(mesh_)) {
      if (Fault fault = twins(e)) return fault;
    }
    for (const Edge e : edges(mesh_)) {
      for (const Halfedge h : uses(mesh_, e)) {
        if (Fault fault = links(h)) return fault;
      }
    }
    if (Fault fault = loops()) return fault;
    return fans();
  }

 private:
  template <MeshElement Element>
  Fault count(const char* pattern, Index slots, Index claimed) const {
    Index live = 0;
    for (Index slot = 0; slot < slots; ++slot) live += Index{mesh_.contains(Element(slot))};
    return live == claimed ? Fault() : format_message(pattern, {live, claimed});
  }

  Fault counts() const {
    Fault fault = count<Vertex>("counts: % vertices live, not %", mesh_.vertex_slots(), mesh_.vertex_count());
    if (!fault) fault = count<Edge>("counts: % edges live, not %", mesh_.edge_slots(), mesh_.edge_count());
    if (!fault) fault = count<Face>("counts: % faces live, not %", mesh_.face_slots(), mesh_.face_count());
    return fault;
  }

  Fault twins(Edge e) {
    const Halfedge first = mesh_.halfedge(e);
    std::size_t length = 0;
    for (const Halfedge h : uses(mesh_, e)) {
      if (!mesh_.contains(h) || mesh_.edge(h) != e)
        return format_message("twins: % is not a halfedge of %", {h, e});
      if (++length > std::size_t{2} + mesh_.halfedge_slots())
        return format_message("twins: those of % do not close", {e});
      const Vertex from = mesh_.origin(h);
      const Vertex to = mesh_.target(h);
      if (!mesh_.contains(from) || !mesh_.contains(to) || from == to) {
        return format_message("twins: % runs from % to %", {h, from, to});
      }
      const bool along = from == mesh_.origin(first) && to == mesh_.target(first);
      const bool against = to == mesh_.origin(first) && from == mesh_.target(first);
      if (h != first && !against && (surface_ || !along)) {
        return format_message("twins: % does not run against %", {h, first});
      }
      if (mesh_.face(h)) ++sides_;
    }
    if (surface_ && length != 2) return format_message("twins: % has % halfedges", {e, length});
    return {};
  }

  Fault links(Halfedge h) const {
    const Halfedge next = mesh_.next(h);
    const Face f = mesh_.face(h);
    if (!mesh_.contains(next) || mesh_.prev(next) != h)
      return format_message("loops: % is not before its next, %", {h, next});
    if (mesh_.origin(next) != mesh_.target(h))
      return format_message("loops: % does not start where % ends", {next, h});
    if (mesh_.face(next) != f)
      return format_message("loops: % and its next, %, have different faces", {h, next});
    if (f && !mesh_.contains(f)) return format_message("loops: % has the deleted face %", {h, f});
    return {};
  }

  Fault loops() const {
    std::size_t reached = 0;
    for (const Face f : faces(mesh_)) {
      const Halfedge first = mesh_.halfedge(f);
      if (!mesh_.contains(first) || mesh_.face(first) != f)
        return format_message("loops: % is not a side of %", {first, f});
      const auto length = static_cast<std::size_t>(std::ranges::distance(loop(mesh_, first)));
      if (length < 3) return format_message("loops: % has % sides", {f, length});
      reached += length;
    }
    if (reached != sides_)
      return format_message("loops: % halfedges have a face, but its loop has only %", {sides_, reached});
    return {};
  }

  Fault fans() const {
    std::vector<Vertex> last_seen_from(mesh_.vertex_slots());
    std::size_t reached = 0;
    for (const Vertex v : vertices(mesh_)) {
      const Halfedge h = mesh_.halfedge(v);
      if (h && (!mesh_.contains(h) || mesh_.origin(h) != v))
        return format_message("fans: % does not leave %", {h, v});
      for (const Vertex w : neighbours(mesh_, v)) {
        if (last_seen_from[w.index()] == v) return format_message("fans: two edges join % and %", {v, w});
        last_seen_from[w.index()] = v;
        ++reached;
      }
    }
    const std::size_t ends = std::size_t{2} * mesh_.edge_count();
    if (reached != ends)
      return format_message("fans: edges have % ends, but their vertices reach %", {ends, reached});
    return {};
  }

  const Mesh& mesh_;
  bool surface_;
  std::size_t sides_ = 0;
};

}  // namespace detail

/// The first broken invariant of a mesh, as "counts: ", "twins: ", "loops: " or "fans: " and a witness;
/// nothing if all hold. Linear time. Together they make the mesh a surface, so Euler's formula follows from
/// them.
template <TriangleMesh Mesh>
std::optional<std::string> broken_invariant(const Mesh& mesh) {
  return detail::Audit<Mesh>(mesh).run();
}

}  // namespace edgecase
