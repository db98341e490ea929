#include "edgecase/lab/campaign/checklist.hpp"

#include <algorithm>
#include <charconv>

namespace edgecase {
namespace {

std::optional<std::uint64_t> number_of_id(std::string_view id) {
  constexpr std::size_t digits = 16;
  std::uint64_t number = 0;
  if (id.size() != digits || std::from_chars(id.begin(), id.end(), number, 16).ptr != id.end())
    return std::nullopt;
  return number;
}

}  // namespace

Checklist::Checklist(const Plan& plan) {
  for (const Batch& batch : plan.batches) {
    for (const PlannedTrial& trial : trials_in(batch)) ids_.push_back(number_of_id(trial.id).value());
  }
  std::ranges::sort(ids_);
  ids_.erase(std::ranges::unique(ids_).begin(), ids_.end());
  ids_.shrink_to_fit();
  is_done_.resize(ids_.size());
  missing_ = ids_.size();
}

bool Checklist::lacks(std::string_view id) const {
  const auto position = position_of(id);
  return position && !is_done_[*position];
}

void Checklist::tick(std::string_view id) {
  const auto position = position_of(id);
  if (!position || is_done_[*position]) return;
  is_done_[*position] = true;
  --missing_;
}

std::optional<std::size_t> Checklist::position_of(std::string_view id) const {
  const auto number = number_of_id(id);
  if (!number) return std::nullopt;
  const auto found = std::ranges::lower_bound(ids_, *number);
  if (found == ids_.end() || *found != *number) return std::nullopt;
  return found - ids_.begin();
}

}  // namespace edgecase
