#pragma once

#include <cstdint>
#include <optional>

#include "edgecase/lab/process/descriptor.hpp"

namespace edgecase {

/// Counts one kind of event in this thread's own code, through Linux's performance counters.
class EventCounter {
 public:
  /// Linux counts page faults in software, so every machine that allows counting offers that kind.
  enum class Kind { instructions, cache_misses, page_faults };

  explicit EventCounter(Kind kind);

  /// Whether the machine offers this counter, and lets this user have it.
  bool is_offered() const { return descriptor_.is_open(); }

  /// Discards the events since the last skip() or keep().
  void skip() { last_ = read(); }
  /// Adds those events to the total instead.
  void keep();
  /// Nothing where the counter is not offered.
  std::optional<std::uint64_t> total() const { return is_offered() ? std::optional(total_) : std::nullopt; }

 private:
  std::uint64_t read() const;

  Descriptor descriptor_;
  std::uint64_t last_ = 0;
  std::uint64_t total_ = 0;
};

}  // namespace edgecase
