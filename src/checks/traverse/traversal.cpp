#include "edgecase/checks/traverse/traversal.hpp"

#include <algorithm>

#include "edgecase/checks/faces/incidence.hpp"
#include "edgecase/checks/outputs/canonical.hpp"

namespace edgecase {
namespace {

using namespace detail::checks;

using Edge = std::array<Index, 2>;

/// Checks the lists of one kind, one at a time, so that no second copy of them is held.
class ListCheck {
 public:
  struct Names {
    std::string_view invariant, list, owner;
  };

  ListCheck(Names names, const IndexLists& given, std::size_t count, Findings& findings)
      : names_(names), given_(given), complete_(given.size() == count), findings_(findings) {
    if (complete_) return;
    findings.count(names.invariant).format("there are {} {}s, not {}", given.size(), names.list, count);
  }

  /// Compares list i with `right`, which must be normalised already.
  void compare(std::size_t i, std::span<const Index> right, void (*normalise)(std::span<Index>)) {
    if (!complete_) return;
    list_.assign(given_[i].begin(), given_[i].end());
    normalise(list_);
    if (std::ranges::equal(list_, right)) return;
    findings_.count(names_.invariant)
        .format("the {} of {} {} is {}, not {}", names_.list, names_.owner, i, Listed{list_}, Listed{right});
  }

 private:
  Names names_;
  const IndexLists& given_;
  bool complete_;
  Findings& findings_;
  std::vector<Index> list_;
};

void check_loops(const IndexLists& faces, const IndexLists& given, Findings& findings) {
  ListCheck loops({"face-loops", "loop", "face"}, given, faces.size(), findings);
  std::vector<Index> right;
  for (std::size_t face = 0; face < faces.size(); ++face) {
    right.assign(faces[face].begin(), faces[face].end());
    rotate_to_least(right);
    loops.compare(face, right, rotate_to_least);
  }
}

void report_edge(Index low, Index high, std::string_view fault, Findings& findings) {
  findings.count("edges").format("edge ({}, {}) {}", low, high, fault);
}

/// Both lists are the sorted far ends of the edges whose lesser end is `low`.
void check_edges_from(Index low, std::span<const Index> given, std::span<const Index> right,
                      Findings& findings) {
  if (std::ranges::equal(given, right)) return;
  for (const Index high : right) {
    if (!std::ranges::binary_search(given, high)) report_edge(low, high, "is missing", findings);
  }
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (!std::ranges::binary_search(right, given[i])) {
      report_edge(low, given[i], "is in no face", findings);
    } else if (i > 0 && given[i] == given[i - 1]) {
      report_edge(low, given[i], "is given more than once", findings);
    }
  }
}

}  // namespace

Violations check_traversal(std::size_t vertex_count, const IndexLists& faces, const Traversal& traversal) {
  Findings findings;
  if (!check_range(vertex_count, faces, findings)) return findings.violations();
  check_loops(faces, traversal.loops, findings);

  Buckets<Index> neighbours(vertex_count, [&](const auto& add) {
    for_each_halfedge(faces, [&](Index, Index from, Index to) {
      if (from == to) return;
      add(from, to);
      add(to, from);
    });
  });
  Buckets<Index> far_ends(vertex_count, [&](const auto& add) {
    for (const Edge& edge : traversal.edges) {
      if (std::ranges::min(edge) < vertex_count) add(std::ranges::min(edge), std::ranges::max(edge));
    }
  });
  ListCheck rings({"one-rings", "ring", "vertex"}, traversal.rings, vertex_count, findings);
  for (Index vertex = 0; vertex < vertex_count; ++vertex) {
    std::span<Index> ring = neighbours.sorted(vertex);
    ring = ring.first(ring.size() - std::ranges::unique(ring).size());
    rings.compare(vertex, ring, [](std::span<Index> list) { std::ranges::sort(list); });
    check_edges_from(vertex, far_ends.sorted(vertex), {std::ranges::upper_bound(ring, vertex), ring.end()},
                     findings);
  }
  for (const Edge& edge : traversal.edges) {
    if (std::ranges::min(edge) >= vertex_count) report_edge(edge[0], edge[1], "is in no face", findings);
  }
  return findings.violations();
}

}  // namespace edgecase
