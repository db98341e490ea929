#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "edgecase/topology/index_lists.hpp"

namespace edgecase::detail::checks::polygons {

/// A sum of directed edges, in which opposite ones cancel.
class Chain {
 public:
  struct Term {
    /// The lesser first.
    std::array<Index, 2> ends;
    long times;
  };

  void add(Index from, Index to, long times) {
    if (from != to) terms_.push_back({{std::min(from, to), std::max(from, to)}, from < to ? times : -times});
  }

  void add_loop(std::span<const Index> loop, long times) {
    for (std::size_t i = 0; i < loop.size(); ++i) add(loop[i], loop[(i + 1) % loop.size()], times);
  }

  /// The edges that do not cancel.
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

}  // namespace edgecase::detail::checks::polygons
