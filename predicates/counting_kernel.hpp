#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "edgecase/predicates/runtime_kernel.hpp"

namespace edgecase {

struct PredicateCounts {
  const Predicate* predicate = nullptr;
  std::uint64_t calls = 0;
  std::uint64_t wrong_signs = 0;
  /// The calls that each `Stage` decided.
  std::array<std::uint64_t, stage_count> by_stage{};
};

/// Passes on the answers of another kernel, right or wrong, and counts them. No other kernel counts anything,
/// so code that does not use this one pays nothing. It is not thread-safe.
class CountingKernel final : public RuntimeKernel {
 public:
  /// A sign is wrong when `judge`, an exact kernel, disagrees. Both must outlive this.
  CountingKernel(const RuntimeKernel& counted, const RuntimeKernel& judge)
      : counted_(&counted), judge_(&judge) {}
  CountingKernel(const RuntimeKernel&&, const RuntimeKernel&) = delete;
  CountingKernel(const RuntimeKernel&, const RuntimeKernel&&) = delete;

  Sign decide(const Predicate& predicate, std::span<const double> arguments) const override;
  Decision decide_with_stage(const Predicate& predicate, std::span<const double> arguments) const override;

  /// For each predicate that was called, in the order of their first calls.
  const std::vector<PredicateCounts>& counts() const { return counts_; }

 private:
  const RuntimeKernel* counted_;
  const RuntimeKernel* judge_;
  mutable std::vector<PredicateCounts> counts_;
};

}  // namespace edgecase
