#include "edgecase/checks/faces/face_bag.hpp"

#include <cstdint>

#include "edgecase/checks/faces/chain.hpp"
#include "edgecase/checks/outputs/canonical.hpp"

namespace edgecase::detail::checks {
namespace {

bool repeats_a_side(const IndexLists& faces) {
  std::vector<std::uint64_t> sides;
  for_each_halfedge(faces, [&](Index /*halfedge*/, Index from, Index to) {
    if (from != to) sides.push_back(std::uint64_t{from} << 32 | to);
  });
  std::ranges::sort(sides);
  return std::ranges::adjacent_find(sides) != sides.end();
}

void check_sides_of_pinched_faces(const IndexLists& input, const IndexLists& named, const IndexLists& output,
                                  Findings& findings) {
  if (std::ranges::all_of(named, is_simple_face)) return;
  std::vector<EdgeKey> sides;
  for_each_halfedge(output, [&](Index, Index from, Index to) { sides.push_back(edge_key(from, to)); });
  std::ranges::sort(sides);
  for (std::size_t f = 0; f < named.size(); ++f) {
    if (is_simple_face(named[f])) continue;
    Chain border;
    border.add_loop(named[f], 1);
    const auto is_kept = [&](const Chain::Term& side) {
      return std::ranges::binary_search(sides, side.ends);
    };
    if (std::ranges::all_of(std::move(border).rest(), is_kept)) continue;
    findings.count("kept-faces").face(f, input[f], "of the input is missing");
  }
}

class FaceSearch {
 public:
  FaceSearch(const IndexLists& named, FaceBag& bag, const PieceTest& test)
      : named_(named), bag_(bag), test_(test) {}

  bool take_whole(Index face, bool reversed) {
    const std::vector<Index> corners = corners_of(face, reversed);
    const Piece piece{face, take(face, corners), corners};
    if (piece.output_face != no_index) note_taken(piece);
    return piece.output_face != no_index;
  }

  bool take_triangles(Index face, bool reversed) {
    const std::vector<Index> corners = corners_of(face, reversed);
    return take_ears(face, corners) || (corners.size() <= most_searched && take_any_division(face, corners));
  }

 private:
  static constexpr std::size_t most_searched = 256;

  /// Cuts off the ears that are in the bag. Cutting one can make new ears only at its two neighbours.
  bool take_ears(Index face, std::span<const Index> corners) {
    const std::size_t size = corners.size();
    std::vector<std::size_t> before(size), after(size);
    for (std::size_t i = 0; i < size; ++i) before[after[i] = (i + 1) % size] = i;
    std::vector<std::pair<Index, std::array<Index, 3>>> ears;
    for (std::size_t tip = 0, misses = 0; ears.size() + 2 < size && misses < size - ears.size();) {
      const std::array ear{corners[before[tip]], corners[tip], corners[after[tip]]};
      if (const Index found = take(face, ear); found != no_index) {
        ears.emplace_back(found, ear);
        before[after[tip]] = before[tip];
        after[before[tip]] = after[tip];
        tip = before[tip];
        misses = 0;
      } else {
        tip = after[tip];
        ++misses;
      }
    }
    const bool is_tiled = ears.size() + 2 == size;
    for (const auto& [found, ear] : ears) is_tiled ? note_taken({face, found, ear}) : bag_.put_back();
    return is_tiled;
  }

  /// Tries every triangulation, in cubic time. It is needed where faces coincide, since take_ears() may then
  /// take an ear of the wrong face and get stuck.
  bool take_any_division(Index face, std::span<const Index> corners) {
    const auto name = [&](std::size_t i) { return named_.indices()[corners[i]]; };
    const std::vector<CornerTriple> triangles =
        best_triangulation(corners.size(), [&](const CornerTriple& t) {
          return bag_.has(std::array{name(t[0]), name(t[1]), name(t[2])}) ? 1 : -1;
        });
    for (const auto& [i, tip, j] : triangles) {
      const std::array triangle{corners[i], corners[tip], corners[j]};
      note_taken({face, take(face, triangle), triangle});
    }
    return !triangles.empty();
  }

  std::vector<Index> corners_of(Index face, bool reversed) const {
    std::vector<Index> corners(named_[face].size());
    std::iota(corners.begin(), corners.end(), named_.start(face));
    if (reversed) std::ranges::reverse(corners);
    return corners;
  }

  Index take(Index face, std::span<const Index> corners) {
    cycle_.clear();
    for (const Index corner : corners) cycle_.push_back(named_.indices()[corner]);
    if (!test_.passes) return bag_.take(cycle_);
    return bag_.take(cycle_, [&](Index found) { return test_.passes({face, found, corners}); });
  }

  void note_taken(const Piece& piece) const {
    if (test_.taken) test_.taken(piece);
  }

  const IndexLists& named_;
  FaceBag& bag_;
  const PieceTest& test_;
  std::vector<Index> cycle_;
};

}  // namespace

FaceBag::FaceBag(IndexLists faces)
    : cycles_(std::move(faces)), order_(cycles_.size()), taken_(cycles_.size() + 1) {
  const std::size_t count = cycles_.size();
  for (std::size_t f = 0; f < count; ++f) rotate_to_least(cycles_[f]);
  std::iota(order_.begin(), order_.end(), 0);
  sort_indices(order_, [&](Index f, Index g) {
    const std::span<const Index> a = cycles_[f], b = cycles_[g];
    const auto order = std::lexicographical_compare_three_way(a.begin(), a.end(), b.begin(), b.end());
    return std::is_neq(order) ? std::is_lt(order) : f < g;
  });
}

Index FaceBag::take(std::span<const Index> cycle, const std::function<bool(Index)>& preferred) {
  sought_.assign(cycle.begin(), cycle.end());
  rotate_to_least(sought_);
  const auto group = std::ranges::partition_point(
      order_, [&](Index f) { return std::ranges::lexicographical_compare(cycles_[f], sought_); });
  const auto is_equal = [&](auto place) {
    return place != order_.end() && std::ranges::equal(cycles_[*place], sought_);
  };
  const auto first = static_cast<Index>(group - order_.begin());
  if (!is_equal(group) || !is_equal(group + taken_[first])) return no_index;
  const auto next = group + taken_[first]++;
  history_.push_back(first);
  for (auto place = next; preferred && is_equal(place); ++place) {
    if (!preferred(*place)) continue;
    std::iter_swap(place, next);
    break;
  }
  return *next;
}

void FaceBag::put_back() {
  --taken_[history_.back()];
  history_.pop_back();
}

bool FaceBag::has(std::span<const Index> cycle) {
  if (take(cycle) == no_index) return false;
  put_back();
  return true;
}

std::vector<Index> FaceBag::left_over() const {
  std::vector<Index> faces;
  for (std::size_t place = 0; place < order_.size(); place += std::max<Index>(taken_[place], 1)) {
    if (taken_[place] == 0) faces.push_back(order_[place]);
  }
  std::ranges::sort(faces);
  return faces;
}

std::vector<CornerTriple> best_triangulation(std::size_t corners,
                                             const std::function<int(const CornerTriple&)>& score) {
  // For the part of the polygon from corner i to corner j: its best total, and the tip of the triangle on i,
  // j.
  struct Part {
    int total = -1;
    std::size_t tip = 0;
  };
  std::vector<Part> parts(corners * corners);
  const auto total = [&](std::size_t i, std::size_t j) {
    return j == i + 1 ? 0 : parts[i * corners + j].total;
  };
  for (std::size_t length = 2; length < corners; ++length) {
    const int perfect = static_cast<int>(length) - 1;
    for (std::size_t i = 0, j = length; j < corners; ++i, ++j) {
      for (std::size_t tip = i + 1; tip < j && total(i, j) < perfect; ++tip) {
        const int own = total(i, tip) < 0 || total(tip, j) < 0 ? -1 : score({i, tip, j});
        const int sum = own + total(i, tip) + total(tip, j);
        if (own >= 0 && sum > total(i, j)) parts[i * corners + j] = {sum, tip};
      }
    }
  }
  if (total(0, corners - 1) < 0) return {};

  std::vector<CornerTriple> triangles;
  for (std::vector<std::array<std::size_t, 2>> open{{0, corners - 1}}; !open.empty();) {
    const auto [i, j] = open.back();
    open.pop_back();
    if (j == i + 1) continue;
    const std::size_t tip = parts[i * corners + j].tip;
    triangles.push_back({i, tip, j});
    open.insert(open.end(), {{i, tip}, {tip, j}});
  }
  return triangles;
}

void take_input_faces(const IndexLists& input, const IndexLists& named, FaceBag& bag, Findings& findings,
                      const PieceTest& test) {
  check_sides_of_pinched_faces(input, named, bag.cycles(), findings);
  FaceSearch search(named, bag, test);
  std::vector<Index> missing;
  for (Index f = 0; f < named.size(); ++f) {
    if (is_simple_face(named[f]) && !search.take_whole(f, false)) missing.push_back(f);
  }
  const bool may_reverse = !missing.empty() && repeats_a_side(input);
  std::erase_if(missing, [&](Index f) {
    return (may_reverse && search.take_whole(f, true)) || search.take_triangles(f, false);
  });
  for (const Index f : missing) {
    if (!search.take_whole(f, true) && !search.take_triangles(f, true)) {
      findings.count("kept-faces").face(f, input[f], "of the input is missing");
    } else if (!may_reverse) {
      findings.count("winding").face(f, input[f], "of the input is reversed");
    }
  }
}

}  // namespace edgecase::detail::checks
