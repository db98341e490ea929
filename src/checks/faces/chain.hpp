#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "edgecase/checks/search/sorting.hpp"

namespace edgecase::detail::checks {

/// A sum of directed edges, in which opposite ones cancel.
class Chain {
 public:
  struct Term {
    EdgeKey ends;
    /// How often the edge is run from its lesser end, less how often from its greater.
    long times;
  };

  void add(Index from, Index to, long times) {
    if (from != to) terms_.push_back({edge_key(from, to), from < to ? times : -times});
  }

  void add_loop(std::span<const Index> loop, long times) {
    for (std::size_t i = 0; i < loop.size(); ++i) add(loop[i], loop[(i + 1) % loop.size()], times);
  }

  /// The edges that do not cancel, sorted by their ends.
  std::vector<Term> rest() && {
    std::ranges::sort(terms_, {}, &Term::ends);
    std::vector<Term> sums;
    for (const Term& term : terms_) {
      if (sums.empty() || sums.back().ends != term.ends) sums.push_back({term.ends, 0});
      sums.back().times += term.times;
      if (sums.back().times == 0) sums.pop_back();
    }
    return sums;
  }

 private:
  std::vector<Term> terms_;
};

}  // namespace edgecase::detail::checks
