#include "edgecase/checks/arrange/sweep.hpp"

#include <algorithm>
#include <iterator>
#include <optional>
#include <set>
#include <utility>

#include "edgecase/checks/search/sorting.hpp"

namespace edgecase::detail::checks::arrangement {
namespace {

struct Earlier {
  bool operator()(const Rational& p, const Rational& q) const { return compare(p, q) < 0; }
};

/// The sweep line is turned a little, so that it meets points in lexicographic order, and a vertical segment
/// is the steepest of all.
class Sweep {
 public:
  explicit Sweep(const Frame& frame) : frame_(frame), open_edge_(frame.size()), status_(Below{this}) {
    result_.ends.resize(frame.size());
    for (Index end = 0; end < 2 * frame.size(); ++end) ends_.push_back(end);
    sort_indices(ends_, [&](Index p, Index q) { return end_point(p) > end_point(q); });
  }

  ExactArrangement run(std::size_t most_passes) && {
    while (!ends_.empty() && result_.passing.indices().size() <= most_passes) {
      advance();
      const auto above = close_edges();
      open_edges(above);
    }
    return std::move(result_);
  }

 private:
  /// Orders segments from the bottom up, just after the present vertex. Two are compared only when one of
  /// them is inserted there.
  struct Below {
    using is_transparent = void;
    const Sweep* sweep;

    bool operator()(Index s, const Rational& p) const { return sweep->frame_.side(s, p) > 0; }
    bool operator()(Index s, Index t) const {
      const Rational& here = sweep->result_.vertices.back();
      if (!sweep->leaves_here(s)) return sweep->frame_.side(s, here) > 0;
      if (!sweep->leaves_here(t)) return sweep->frame_.side(t, here) < 0;
      return sweep->open_edge_[s] < sweep->open_edge_[t];
    }
  };
  using Status = std::multiset<Index, Below>;

  const Point2& end_point(Index end) const { return frame_.ends(end / 2)[end % 2]; }
  Index vertex() const { return static_cast<Index>(result_.vertices.size() - 1); }
  bool leaves_here(Index segment) const { return result_.edges[open_edge_[segment]][0] == vertex(); }

  /// Moves to the next vertex, and lists the segments that start there.
  void advance() {
    leaving_.clear();
    if (!next_end_) next_end_ = frame_.point(end_point(ends_.back()));
    const int order = crossings_.empty() ? 1 : compare(*crossings_.begin(), *next_end_);
    if (order < 0) {
      result_.vertices.push_back(std::move(crossings_.extract(crossings_.begin()).value()));
      return;
    }
    if (order == 0) crossings_.erase(crossings_.begin());
    result_.vertices.push_back(*std::exchange(next_end_, std::nullopt));
    for (const Point2 here = end_point(ends_.back()); !ends_.empty() && end_point(ends_.back()) == here;
         ends_.pop_back()) {
      const Index segment = ends_.back() / 2, end = ends_.back() % 2;
      result_.ends[segment][end] = vertex();
      if (end == 0 && frame_.ends(segment)[1] != here) leaving_.push_back(segment);
    }
  }

  /// Takes the segments through the vertex out of the status, and returns the place where they were.
  Status::iterator close_edges() {
    const Rational& here = result_.vertices.back();
    const std::size_t starting = leaving_.size();
    arriving_.clear();
    auto at = status_.lower_bound(here);
    for (; at != status_.end() && frame_.side(*at, here) == 0; at = status_.erase(at)) {
      const Index edge = open_edge_[*at];
      result_.edges[edge][1] = vertex();
      if (arriving_.empty() || arriving_.back() != edge) arriving_.push_back(edge);
      if (result_.ends[*at][1] != vertex()) leaving_.push_back(*at);
    }
    result_.passing.add(std::span(leaving_).subspan(starting));
    return at;
  }

  void open_edges(Status::iterator above) {
    sort_indices(leaving_, [&](Index s, Index t) { return s != t && frame_.turn(s, t) > 0; });
    ring_.clear();
    for (std::size_t i = 0; i < leaving_.size(); ++i) {
      if (i == 0 || frame_.turn(leaving_[i - 1], leaving_[i]) != 0) {
        ring_.push_back(static_cast<Index>(result_.edges.size()));
        result_.edges.push_back({vertex(), vertex()});
      }
      open_edge_[leaving_[i]] = ring_.back();
    }
    ring_.insert(ring_.end(), arriving_.rbegin(), arriving_.rend());
    result_.rings.add(ring_);

    auto lowest = above;
    for (const Index segment : leaving_) {
      const auto entered = status_.insert(above, segment);
      if (lowest == above) lowest = entered;
    }
    look_below(above);
    if (lowest != above) look_below(lowest);
  }

  void look_below(Status::iterator at) {
    if (at == status_.begin() || at == status_.end()) return;
    const Index lower = *std::prev(at), upper = *at;
    // Two segments that diverge have crossed already.
    if (frame_.cross_properly(lower, upper) && frame_.turn(lower, upper) < 0) {
      crossings_.insert(frame_.crossing(lower, upper));
    }
  }

  const Frame& frame_;
  /// The ends still ahead, the next one last. End e of segment s is 2s + e.
  std::vector<Index> ends_;
  std::optional<Rational> next_end_;
  std::set<Rational, Earlier> crossings_;
  std::vector<Index> open_edge_, leaving_, arriving_, ring_;
  Status status_;
  ExactArrangement result_;
};

}  // namespace

Index ExactArrangement::find(const Rational& point) const {
  const auto at = std::ranges::lower_bound(vertices, point, Earlier());
  const bool is_there = at != vertices.end() && compare(*at, point) == 0;
  return static_cast<Index>((is_there ? at : vertices.end()) - vertices.begin());
}

ExactArrangement sweep(const Frame& frame, std::size_t most_passes) { return Sweep(frame).run(most_passes); }

}  // namespace edgecase::detail::checks::arrangement
