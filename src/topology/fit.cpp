#include "edgecase/topology/fit.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <unordered_set>
#include <utility>

#include "edgecase/topology/detail/corner_table.hpp"
#include "edgecase/topology/detail/format_message.hpp"

namespace edgecase {
namespace {

using detail::CornerTable;

constexpr Index none = std::numeric_limits<Index>::max();

void count(Fitted& mesh, const char* repair, std::size_t times = 1) {
  if (times > 0) mesh.repairs[repair] += times;
}

Index copy_vertex(Fitted& mesh, Index v) {
  mesh.copied_vertices.push_back(mesh.given_vertex(v));
  return mesh.vertex_count++;
}

/// Collects the faces that will replace a mesh's, each with the face that it comes from.
class Rewrite {
 public:
  explicit Rewrite(Fitted& mesh) : mesh_(&mesh) {}

  const IndexLists& faces() const { return faces_; }
  Index parent(Index face) const { return parents_[face]; }

  void add(Index parent, std::span<const Index> face) {
    faces_.add(face);
    parents_.push_back(parent);
  }
  void add(Index parent, Index a, Index b, Index c) { add(parent, std::initializer_list<Index>{a, b, c}); }

  void commit() {
    for (Index& parent : parents_) parent = mesh_->source_faces[parent];
    mesh_->faces = std::move(faces_);
    mesh_->source_faces = std::move(parents_);
  }

 private:
  Fitted* mesh_;
  IndexLists faces_;
  std::vector<Index> parents_;
};

bool all_simple(const Fitted& mesh) {
  std::vector<Index> last_face(mesh.vertex_count, none);
  for (Index f = 0; f < mesh.faces.size(); ++f) {
    if (mesh.faces[f].size() < 3) return false;
    for (const Index v : mesh.faces[f]) {
      if (std::exchange(last_face[v], f) == f) return false;
    }
  }
  return true;
}

/// Cuts a loop off a face each time it returns to a vertex, and drops the loops that enclose nothing.
void make_faces_simple(Fitted& mesh) {
  if (all_simple(mesh)) return;
  Rewrite simple(mesh);
  std::vector<Index> path;
  std::vector<Index> place(mesh.vertex_count, none);
  for (Index f = 0; f < mesh.faces.size(); ++f) {
    std::size_t loops = 0;
    std::size_t corners = 0;
    const auto close_loop = [&](Index from) {
      const auto loop = std::span(path).subspan(from);
      if (loop.size() >= 3) {
        simple.add(f, loop);
        ++loops;
        corners += loop.size();
      }
      for (const Index v : loop) place[v] = none;
      path.resize(from);
    };
    for (const Index v : mesh.faces[f]) {
      if (place[v] != none) close_loop(place[v]);
      place[v] = static_cast<Index>(path.size());
      path.push_back(v);
    }
    close_loop(0);
    if (loops == 0) count(mesh, "dropped_collapsed_faces");
    if (loops > 0) count(mesh, "dropped_repeated_corners", mesh.faces[f].size() - corners);
    if (loops > 1) count(mesh, "split_pinched_faces");
  }
  simple.commit();
}

/// Grows `piece` from one face to its connected component, and marks the faces whose orientation is opposite.
void spread_orientation(const Fitted& mesh, const CornerTable& table, std::vector<Index>& piece,
                        std::vector<bool>& reached, std::vector<bool>& reversed) {
  for (std::size_t i = 0; i < piece.size(); ++i) {
    const Index f = piece[i];
    for (Index side = mesh.faces.start(f); side < mesh.faces.start(f + 1); ++side) {
      if (table.on_fin(side)) continue;
      const Index other = table.face(table.radial(side));
      const bool wanted = reversed[f] != table.twisted(side);
      if (!reached[other]) {
        reached[other] = true;
        reversed[other] = wanted;
        piece.push_back(other);
      } else if (reversed[other] != wanted) {
        throw CannotHold(detail::format_message(
            "the surface is not orientable: like a Möbius strip, a band through the faces % and "
            "% (counting from 0) "
            "returns reversed",
            {mesh.source_faces[f], mesh.source_faces[other]}));
      }
    }
  }
}

/// The faces to reverse: in each connected piece, the minority.
std::vector<Index> faces_to_reverse(const Fitted& mesh, const CornerTable& table) {
  std::vector<Index> minority;
  std::vector<bool> reached(mesh.faces.size());
  std::vector<bool> reversed(mesh.faces.size());
  std::vector<Index> piece;
  for (Index seed = 0; seed < mesh.faces.size(); ++seed) {
    if (reached[seed]) continue;
    reached[seed] = true;
    piece.assign(1, seed);
    spread_orientation(mesh, table, piece, reached, reversed);
    const auto against = std::ranges::count_if(piece, [&](Index f) -> bool { return reversed[f]; });
    const bool fewer = 2 * static_cast<std::size_t>(against) <= piece.size();
    std::ranges::copy_if(piece, std::back_inserter(minority), [&](Index f) { return reversed[f] == fewer; });
  }
  return minority;
}

/// Gives each fan but the first its own copy of the vertex. That separates the sides of a cut fin, except for
/// two that bound the same fan at both their ends: those become an ordinary edge.
void split_fans(Fitted& mesh, const CornerTable& table) {
  std::vector<bool> in_fan(table.size());
  std::vector<bool> has_fan(mesh.vertex_count);
  std::vector<std::pair<Index, Index>> renamed;
  for (Index first = 0; first < table.size(); ++first) {
    if (in_fan[first]) continue;
    const Index v = table.vertex(first);
    const Index copy = has_fan[v] ? copy_vertex(mesh, v) : none;
    has_fan[v] = true;
    table.for_fan(first, [&](Index corner) {
      in_fan[corner] = true;
      if (copy != none) renamed.emplace_back(corner, copy);
    });
  }
  for (const auto& [corner, copy] : renamed) mesh.faces.indices()[corner] = copy;
  count(mesh, "split_vertices", mesh.copied_vertices.size());
}

void make_surface(Fitted& mesh, Holds holds) {
  CornerTable table(mesh.vertex_count, mesh.faces);
  if (!holds.nonmanifold) count(mesh, "cut_fins", table.cut_fins());
  std::vector<Index> reverse;
  if (!holds.unoriented && table.has_twists()) reverse = faces_to_reverse(mesh, table);
  if (!holds.nonmanifold) split_fans(mesh, table);
  for (const Index f : reverse) std::ranges::reverse(mesh.faces[f].subspan(1));
  count(mesh, "reversed_faces", reverse.size());
}

using EdgeSet = std::unordered_set<std::uint64_t>;

std::uint64_t edge_key(Index a, Index b) { return std::uint64_t{std::min(a, b)} << 32 | std::max(a, b); }

/// Triangulates a face without repeating an edge in `taken`, by connectivity alone. If every diagonal of what
/// remains is taken, that becomes a fan round a new vertex.
void triangulate_avoiding(Fitted& mesh, Index f, EdgeSet& taken, Rewrite& triangles) {
  const auto face = mesh.faces[f];
  std::vector<std::size_t> next(face.size());
  std::iota(next.begin(), next.end() - 1, 1);
  std::size_t at = 0;
  std::size_t left = face.size();
  for (std::size_t misses = 0; left > 3 && misses < left;) {
    const std::size_t beyond = next[next[at]];
    if (taken.insert(edge_key(face[at], face[beyond])).second) {
      triangles.add(f, face[at], face[next[at]], face[beyond]);
      next[at] = beyond;
      --left;
      misses = 0;
    } else {
      at = next[at];
      ++misses;
    }
  }
  if (left == 3) return triangles.add(f, face[at], face[next[at]], face[next[next[at]]]);
  const Index centre = copy_vertex(mesh, face[at]);
  count(mesh, "added_vertices");
  for (; left > 0; --left, at = next[at]) triangles.add(f, centre, face[at], face[next[at]]);
}

void add_fan(std::span<const Index> face, Index f, Rewrite& triangles) {
  for (std::size_t i = 2; i < face.size(); ++i) triangles.add(f, face[0], face[i - 1], face[i]);
}

/// Splits each polygon into a fan from its first corner. The few whose fan would repeat an edge are redone.
void triangulate(Fitted& mesh) {
  const auto polygons = std::ranges::count_if(mesh.faces, [](auto face) { return face.size() > 3; });
  if (polygons == 0) return;
  count(mesh, "triangulated_polygons", static_cast<std::size_t>(polygons));
  Rewrite fans(mesh);
  for (Index f = 0; f < mesh.faces.size(); ++f) add_fan(mesh.faces[f], f, fans);
  const CornerTable table(mesh.vertex_count, fans.faces());
  if (!table.has_fins()) return fans.commit();

  std::vector<bool> redo(mesh.faces.size());
  std::vector<bool> nearby(mesh.vertex_count);
  const auto is_diagonal = [&](Index side) {
    const Index t = side / 3;
    if (side % 3 == 0) return t > 0 && fans.parent(t - 1) == fans.parent(t);
    return side % 3 == 2 && t + 1 < fans.faces().size() && fans.parent(t + 1) == fans.parent(t);
  };
  for (Index side = 0; side < table.size(); ++side) {
    const Index f = fans.parent(side / 3);
    if (redo[f] || !table.on_fin(side) || !is_diagonal(side)) continue;
    redo[f] = true;
    for (const Index v : mesh.faces[f]) nearby[v] = true;
  }
  EdgeSet taken;
  for (Index side = 0; side < table.size(); ++side) {
    const Index from = table.vertex(side);
    const Index to = table.vertex(table.next(side));
    if (nearby[from] && nearby[to] && !(redo[fans.parent(side / 3)] && is_diagonal(side))) {
      taken.insert(edge_key(from, to));
    }
  }
  Rewrite triangles(mesh);
  for (Index f = 0; f < mesh.faces.size(); ++f) {
    if (redo[f]) triangulate_avoiding(mesh, f, taken, triangles);
    if (!redo[f]) add_fan(mesh.faces[f], f, triangles);
  }
  triangles.commit();
}

}  // namespace

Fitted fit(std::size_t vertex_count, IndexLists faces, Holds holds) {
  detail::require_in_range(vertex_count, faces);
  Fitted mesh;
  mesh.vertex_count = static_cast<Index>(vertex_count);
  mesh.faces = std::move(faces);
  mesh.source_faces.resize(mesh.faces.size());
  std::iota(mesh.source_faces.begin(), mesh.source_faces.end(), 0);
  make_faces_simple(mesh);
  if (!holds.nonmanifold || !holds.unoriented) make_surface(mesh, holds);
  if (!holds.polygons) triangulate(mesh);
  return mesh;
}

}  // namespace edgecase
