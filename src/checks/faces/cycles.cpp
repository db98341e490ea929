#include "edgecase/checks/faces/cycles.hpp"

#include <algorithm>
#include <utility>

#include "edgecase/checks/faces/incidence.hpp"

namespace edgecase::detail::checks {
namespace {

void at_corner(Witness witness, std::string_view name, std::string_view fault,
               const std::array<Index, 3>& corner) {
  const auto [before, at, after] = corner;
  witness.format("{} {} at point {}, between {} and {}", name, fault, at, before, after)
      .points({at, before, after});
}

}  // namespace

Cycle::Cycle(Points points, std::span<const Index> vertices)
    : points_(points), vertices_(vertices), turns_(vertices.size()) {
  for (std::size_t place = 0; place < vertices.size(); ++place) {
    const auto [before, at, after] = around(place);
    turns_[place] = turn(points[before], points[at], points[after]);
  }
}

std::array<Index, 3> Cycle::around(std::size_t place) const {
  return {place == 0 ? vertices_.back() : vertices_[place - 1], vertices_[place],
          place + 1 == vertices_.size() ? vertices_.front() : vertices_[place + 1]};
}

int Cycle::sense() const {
  const auto [least, most] = std::ranges::minmax(turns_);
  if (least < 0 && most > 0) return area_sign(points_, vertices_) < 0 ? -1 : 1;
  return least < 0 ? -1 : most;
}

std::vector<Index> Cycle::corners() const {
  std::vector<Index> corners;
  for (std::size_t place = 0; place < vertices_.size(); ++place) {
    if (turns_[place] != 0) corners.push_back(vertices_[place]);
  }
  return corners;
}

bool Cycle::check_convex(int sense, std::string_view invariant, std::string_view name,
                         Findings& findings) const {
  const std::size_t earlier = findings.offenders();
  // A chain that always turns one way has one leftmost point for each time that it goes round.
  std::vector<Index> leftmost;
  for (std::size_t place = 0; place < vertices_.size(); ++place) {
    const std::array<Index, 3> v = around(place);
    const Point3 &a = points_[v[0]], &b = points_[v[1]], &c = points_[v[2]];
    if (turns_[place] == -sense) {
      at_corner(findings.measure(invariant, width(a, b, c)), name, "bends inwards", v);
    } else if (turns_[place] == 0 && (a == b || b == c)) {
      at_corner(findings.count("single-cover"), name, "has an edge of no length", v);
    } else if (turns_[place] == 0 && precedes(a, b) != precedes(b, c)) {
      at_corner(findings.count("single-cover"), name, "turns back", v);
    }
    if (precedes(b, a) && precedes(b, c)) leftmost.push_back(v[1]);
  }
  if (std::ranges::count(turns_, -sense) > 0) measure_pockets(sense, invariant, name, findings);
  if (findings.offenders() > earlier) return false;
  if (leftmost.size() == 1) return true;
  findings.count("single-cover")
      .format("{} goes round {} times, from point {} and again from point {}", name, leftmost.size(),
              leftmost[0], leftmost[1])
      .points({leftmost[0], leftmost[1]});
  return false;
}

/// A deep dent can have only slight bends, if it is finely divided or has two vertices an ulp apart. So each
/// vertex is also measured against the chord that spans its dent.
void Cycle::measure_pockets(int sense, std::string_view invariant, std::string_view name,
                            Findings& findings) const {
  const auto first = std::ranges::min_element(vertices_, precedes, [&](Index v) { return points_[v]; });
  std::vector<Index> chain(first, vertices_.end());
  chain.insert(chain.end(), vertices_.begin(), first + 1);
  const auto bend = [&](std::size_t a, std::size_t b, std::size_t c) {
    return sense * turn(points_[chain[a]], points_[chain[b]], points_[chain[c]]);
  };

  std::vector<std::size_t> kept;
  for (std::size_t place = 0; place < chain.size(); ++place) {
    while (kept.size() > 1 && bend(kept[kept.size() - 2], kept.back(), place) <= 0) kept.pop_back();
    kept.push_back(place);
  }
  for (std::size_t chord = 1; chord < kept.size(); ++chord) {
    for (std::size_t place = kept[chord - 1] + 1; place < kept[chord]; ++place) {
      if (bend(kept[chord - 1], place, kept[chord]) >= 0) continue;
      const std::array v{chain[kept[chord - 1]], chain[place], chain[kept[chord]]};
      at_corner(findings.enlarge(invariant, width(points_[v[0]], points_[v[1]], points_[v[2]])), name,
                "bends inwards", v);
    }
  }
}

IndexLists border_loops(std::size_t point_count, std::span<const std::array<Index, 2>> edges,
                        std::string_view name, Findings& findings) {
  const std::size_t before = findings.offenders();
  std::vector<Index> next(point_count, no_index);
  for (const auto& edge : edges) {
    if (std::exchange(next[edge[0]], edge[1]) == no_index) continue;
    findings.count("single-cover")
        .format("{} passes twice through point {}", name, edge[0])
        .points({edge[0]});
  }
  if (findings.offenders() > before) return {};

  IndexLists loops;
  std::vector<Index> loop;
  for (const auto& edge : edges) {
    loop.clear();
    for (Index at = edge[0]; next[at] != no_index; at = std::exchange(next[at], no_index)) loop.push_back(at);
    if (!loop.empty()) loops.add(loop);
  }
  if (loops.empty()) {
    findings.count("single-cover").format("{} is empty: the faces close up", name);
  } else if (loops.size() > 1) {
    findings.count("single-cover")
        .format("{} is {} loops: one through point {}, another through point {}", name, loops.size(),
                loops[0][0], loops[1][0])
        .points({loops[0][0], loops[1][0]});
  }
  return loops;
}

}  // namespace edgecase::detail::checks
