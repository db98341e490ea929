#pragma once

#include <cstdint>
#include <optional>

#include "edgecase/lab/process/descriptor.hpp"

namespace edgecase {

/// Counts one kind of event in this thread's own code, through Linux's performance counters.
class EventCounter {
 public:
  /// The kernel counts page faults itself, so every machine that allows counting has that kind.
  enum class Kind { instructions, cache_misses, page_faults };

  explicit EventCounter(Kind kind);

  /// Whether the machine offers this counter, and lets this user have it.
  bool is_offered() const { return descriptor_.is_open(); }

  /// Leaves out what has happened since the last call.
  void skip() { last_ = read(); }
  /// Adds it to the total.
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
