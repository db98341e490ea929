#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "edgecase/lab/campaign/plan.hpp"

namespace edgecase {

/// Which of a plan's trials are done, by their ids, in eight bytes for each. It has to be small: the time to
/// fork a trial grows with the parent's memory.
class Checklist {
 public:
  explicit Checklist(const Plan& plan);

  bool lists(std::string_view id) const { return position_of(id).has_value(); }
  bool lacks(std::string_view id) const;
  /// Marks a trial as done. An id that is not listed is ignored.
  void tick(std::string_view id);

  std::size_t size() const { return ids_.size(); }
  std::size_t missing() const { return missing_; }

 private:
  std::optional<std::size_t> position_of(std::string_view id) const;

  /// Sorted.
  std::vector<std::uint64_t> ids_;
  std::vector<bool> is_done_;
  std::size_t missing_ = 0;
};

}  // namespace edgecase
