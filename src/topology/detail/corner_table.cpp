#include "edgecase/topology/detail/corner_table.hpp"

#include <algorithm>
#include <numeric>

#include "edgecase/topology/detail/format_message.hpp"
#include "edgecase/topology/detail/slots.hpp"
#include "edgecase/topology/errors.hpp"

namespace edgecase::detail {

void require_in_range(std::size_t vertex_count, const IndexLists& faces) {
  // The worst case is a soup in a quad-edge mesh: an edge of four records for each corner.
  constexpr std::size_t limit = max_records / 4;
  if (vertex_count > limit || faces.indices().size() > limit) {
    throw CannotHold(format_message("% vertices and % corners: 32-bit handles allow % of each",
                                    {vertex_count, faces.indices().size(), limit}));
  }
  Index strays = 0;
  for (const Index v : faces.indices()) strays += Index{v >= static_cast<Index>(vertex_count)};
  for (std::size_t f = 0; strays != 0 && f < faces.size(); ++f) {
    for (const Index v : faces[f]) {
      if (v >= vertex_count)
        throw CannotHold(format_message("face % names vertex %, of only %", {f, v, vertex_count}));
    }
  }
}

CornerTable::CornerTable(Index vertex_count, const IndexLists& faces)
    : faces_(&faces), vertices_(faces.indices()) {
  // No face has fewer than three corners.
  if (size() != 3 * faces.size()) {
    face_of_.resize(size());
    for (Index f = 0; f < faces.size(); ++f) {
      for (Index corner = faces.start(f), end = faces.start(f + 1); corner < end; ++corner)
        face_of_[corner] = f;
    }
  }
  link_sides(vertex_count);
}

// A counting sort gathers the sides by their lower vertex. Within one such group, an array indexed by the
// higher vertex finds an edge's previous side at once, so the degree of a vertex does not matter. The sort is
// not `Groups`, because it saves a pass over memory by leaving its array unwritten, and uses huge pages.
void CornerTable::link_sides(Index vertex_count) {
  LargeVector<Index> ends(vertex_count + std::size_t{1});
  for_sides([&](Index side, Index next) { ++ends[std::min(vertex(side), vertex(next)) + std::size_t{1}]; });
  std::partial_sum(ends.begin(), ends.end(), ends.begin());

  struct Entry {
    Index side;    // twice the side, plus 1 if it is the first of its group
    Index higher;  // twice the vertex, plus 1 if the side rises to it
  };
  UnwrittenVector<Entry> entries(size() + std::size_t{1});
  for_sides([&](Index side, Index next) {
    const Index from = vertex(side);
    const Index to = vertex(next);
    const Index lower = std::min(from, to);
    entries[ends[lower]++] = {2 * side, 2 * (from ^ to ^ lower) + Index{from < to}};
  });
  entries.back() = {};
  for (const Index end : ends) entries[end].side |= 1;

  // One loop over all the groups, with no branch that depends on the mesh.
  radial_.resize(size());
  LargeVector<Index> latest(vertex_count);  // one past the position of the last entry with this higher vertex
  Index group = 0;
  Index edges = 0;
  Index fins = 0;
  Index twists = 0;
  for (Index position = 0, end = size(); position < end; ++position) {
    const Entry entry = entries[position];
    group = std::max(group, position & -(entry.side & 1));
    const Index seen = std::exchange(latest[entry.higher / 2], position + 1);
    const Index known = Index{seen > group};
    // A new edge is spliced to itself.
    const Entry before = entries[position + ((seen - 1 - position) & -known)];
    const Index side = entry.side / 2;
    radial_[side] = side;
    const Index first = std::exchange(radial_[before.side / 2], side);
    radial_[side] = first;
    edges += 1 - known;
    fins |= first ^ (before.side / 2);
    twists |= known & ~(before.higher ^ entry.higher);
  }
  edge_count_ = edges;
  has_fins_ = fins != 0;
  has_twists_ = twists != 0;
}

Index CornerTable::cut_fins() {
  Index fins = 0;
  for (Index first = 0; has_fins_ && first < size(); ++first) {
    if (!on_fin(first)) continue;
    ++fins;
    --edge_count_;
    for (Index side = first; radial(side) != side; ++edge_count_) side = std::exchange(radial_[side], side);
  }
  has_fins_ = false;
  return fins;
}

}  // namespace edgecase::detail
