#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <vector>

#include "edgecase/topology/circulators.hpp"
#include "edgecase/topology/handles.hpp"
#include "edgecase/topology/marker.hpp"
#include "edgecase/topology/render_buffers.hpp"

namespace edgecase::detail {

struct RenderVertices {
  /// Has its vertices, in the order in which corners first use them, but no indices yet.
  RenderBuffers buffers;
  /// The vertex of each corner.
  std::vector<Index> of_corner;
};

/// Makes the buffers' vertices. In a soup each corner gets its own; otherwise corners share one if they have
/// the same point, normal and texture coordinate. Throws std::invalid_argument for a face that the form
/// cannot hold, or an index out of range.
RenderVertices render_vertices(const Geometry& source, BufferForm form);

/// The faces that are in no run yet, as a bucket queue. The next seed is the face with the fewest free
/// neighbours, and of those the one that most recently lost a neighbour. So runs leave few faces isolated,
/// and each starts near the last.
class RunSeeds {
 public:
  explicit RunSeeds(Index face_slots) : free_neighbours_(face_slots, taken) {}

  void add(Face f, std::uint8_t free_neighbours) {
    free_neighbours_[f.index()] = free_neighbours;
    stacks_[free_neighbours].push_back(f);
  }
  bool is_free(Face f) const { return free_neighbours_[f.index()] != taken; }
  void take(Face f) { free_neighbours_[f.index()] = taken; }
  void lose_neighbour(Face f) { add(f, static_cast<std::uint8_t>(free_neighbours_[f.index()] - 1)); }

  /// Null when none is left.
  Face next() {
    for (std::vector<Face>& stack : stacks_) {
      while (!stack.empty() && !is_free(stack.back())) stack.pop_back();
      if (!stack.empty()) return stack.back();
    }
    return {};
  }

 private:
  static constexpr std::uint8_t taken = 255;

  std::vector<std::uint8_t> free_neighbours_;
  /// Indexed by the number of free neighbours. Stale entries in higher stacks are skipped, since by then
  /// their faces are taken.
  std::array<std::vector<Face>, 5> stacks_;
};

/// Writes the indices of render buffers. A run is one strip or fan, held as its entries: the halfedges by
/// which it enters its faces. The first entry goes from the run's first vertex to its second.
template <TriangleMesh Mesh>
class RunBuilder {
 public:
  /// `of_corner` has the buffers' vertex for each corner of `plain`.
  RunBuilder(const Mesh& mesh, const IndexLists& plain, std::span<const Index> of_corner,
             RenderBuffers& buffers)
      : mesh_(mesh), plain_(plain), of_corner_(of_corner), buffers_(buffers), seeds_(mesh.face_slots()) {}

  void run() {
    read_corners();
    if (buffers_.form == BufferForm::soup || buffers_.form == BufferForm::indexed) return;
    for (Index f = mesh_.face_slots(); f-- > 0;) {
      if (!runs_through(Face(f))) continue;
      std::uint8_t neighbours = 0;
      for (const Halfedge h : loop(mesh_, Face(f))) {
        if (joins(h)) ++neighbours;
      }
      seeds_.add(Face(f), neighbours);
    }
    std::vector<Halfedge> longest, entries;
    while (const Face seed = seeds_.next()) {
      longest.clear();
      for (const Halfedge h : loop(mesh_, seed)) {
        grow(h, entries);
        if (entries.size() > longest.size()) longest.swap(entries);
      }
      emit(longest);
    }
  }

 private:
  bool runs_through(Face f) const {
    return buffers_.form == BufferForm::quad_strips ? plain_[f.index()].size() == 4
                                                    : buffers_.form != BufferForm::indexed;
  }

  /// Notes the vertex at which each halfedge starts, and lists the triangles that no run takes.
  void read_corners() {
    const auto require = [](bool holds) {
      if (!holds) throw std::invalid_argument("the mesh was not built from these faces");
    };
    require(mesh_.face_count() == plain_.size() && mesh_.face_slots() == plain_.size());
    starts_.resize(mesh_.halfedge_slots());
    for (const Face f : faces(mesh_)) {
      Index corner = plain_.start(f.index());
      const Index end = plain_.start(f.index() + 1);
      for (const Halfedge h : loop(mesh_, f)) {
        require(corner < end && mesh_.origin(h).index() == plain_.indices()[corner]);
        starts_[h.index()] = of_corner_[corner++];
        if (!runs_through(f)) buffers_.triangles.push_back(start(h));
      }
      require(corner == end);
    }
  }

  Index start(Halfedge h) const { return starts_[h.index()]; }

  /// Whether a run may cross from h's face to its twin's.
  bool joins(Halfedge h) const {
    const Halfedge twin = mesh_.twin(h);
    return mesh_.face(twin) && mesh_.twin(twin) == h && start(twin) == start(mesh_.next(h)) &&
           start(h) == start(mesh_.next(twin)) && runs_through(mesh_.face(twin));
  }

  /// The twin of h, if the run that is growing can take its face, which is then marked. Else null.
  Halfedge cross(Halfedge h) {
    const Halfedge twin = mesh_.twin(h);
    return joins(h) && seeds_.is_free(mesh_.face(twin)) && in_run_.mark(mesh_.face(twin)) ? twin : Halfedge();
  }

  /// The exit of the face at a position in a run, given its entry; or its entry, given its exit. A strip
  /// turns left and right alternately, a fan keeps to its centre, and a quad strip goes straight on.
  Halfedge pass(Halfedge h, std::size_t place, bool forward) const {
    if (buffers_.form == BufferForm::quad_strips) return mesh_.next(mesh_.next(h));
    const bool exit_follows = buffers_.form == BufferForm::strips && place % 2 == 0;
    return exit_follows == forward ? mesh_.next(h) : mesh_.prev(h);
  }

  /// Sets `entries` to the longest run that enters its seed face by `first`, at an even position.
  void grow(Halfedge first, std::vector<Halfedge>& entries) {
    in_run_.clear();
    in_run_.mark(mesh_.face(first));
    entries.assign(1, first);
    while (const Halfedge h = cross(pass(entries.back(), entries.size() - 1, true))) entries.push_back(h);
    const auto ahead = std::ssize(entries);
    std::size_t behind = 0;
    for (Halfedge h = cross(first); h; h = cross(entries.back())) entries.push_back(pass(h, ++behind, false));
    // A strip that began at an odd place would turn all its faces over.
    if (buffers_.form == BufferForm::strips && behind % 2 == 1) entries.pop_back();
    std::reverse(entries.begin(), entries.begin() + ahead);
    std::ranges::reverse(entries);
  }

  void emit(std::span<const Halfedge> entries) {
    indices_ = {start(entries[0]), start(mesh_.next(entries[0]))};
    for (const Halfedge entry : entries) {
      indices_.push_back(start(mesh_.prev(entry)));
      if (buffers_.form == BufferForm::quad_strips) indices_.push_back(start(mesh_.next(mesh_.next(entry))));
      seeds_.take(mesh_.face(entry));
    }
    buffers_.runs.add(indices_);
    for (const Halfedge entry : entries) {
      for (const Halfedge h : loop(mesh_, entry)) {
        if (!joins(h)) continue;
        if (const Face f = mesh_.face(mesh_.twin(h)); seeds_.is_free(f)) seeds_.lose_neighbour(f);
      }
    }
  }

  const Mesh& mesh_;
  const IndexLists& plain_;
  std::span<const Index> of_corner_;
  RenderBuffers& buffers_;
  std::vector<Index> starts_;
  RunSeeds seeds_;
  Marker<Face> in_run_;
  std::vector<Index> indices_;
};

}  // namespace edgecase::detail
