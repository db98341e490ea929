#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <vector>

#include "edgecase/lab/process/child.hpp"
#include "edgecase/lab/trial/run.hpp"

namespace edgecase {

/// A predicate with its arguments.
struct Query {
  const Predicate* predicate;
  std::vector<double> arguments;

  auto operator<=>(const Query&) const = default;
};

struct WrongCall {
  Query query;
  /// Its number, from 1.
  std::uint64_t call;
  Sign got;
};

struct TracedRun {
  Judgement judgement;
  std::uint64_t calls = 0;
  std::uint64_t wrong_calls = 0;
  /// The first call of each query that was corrected.
  std::vector<WrongCall> corrected;
};

/// Runs the trial in a child process, comparing each call with the exact sign. Where they differ and
/// `corrects` says so, the algorithm gets the exact one.
TracedRun traced_run(const Trial& trial, const Geometry& input, const Limits& limits,
                     const std::function<bool(const Query&)>& corrects);

}  // namespace edgecase
