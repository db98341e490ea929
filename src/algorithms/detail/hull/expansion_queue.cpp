#include "edgecase/algorithms/detail/hull/expansion_queue.hpp"

#include <algorithm>
#include <iterator>

namespace edgecase::detail {
namespace {

constexpr auto comes_later = [](const ExpansionQueue::Entry& a, const ExpansionQueue::Entry& b) {
  return a.height < b.height || (a.height == b.height && a.serial > b.serial);
};

}  // namespace

void ExpansionQueue::push(const Entry& entry) {
  for (Region& region : put_off_) {
    if (place_of(entry, region.axis) >= region.start) return region.entries.push_back(entry);
  }
  current_.push_back(entry);
  if (order_ == HullOrder::furthest) std::ranges::push_heap(current_, comes_later);
}

std::optional<Expansion> ExpansionQueue::pop(const IsStale& is_stale) {
  while (true) {
    if (current_.size() > 2 * most_) thin_out(is_stale);
    if (taken_ < current_.size()) {
      if (const Entry first = take_first(); !is_stale(first)) return first.expansion;
    } else if (put_off_.empty()) {
      return std::nullopt;
    } else {
      current_ = std::move(put_off_.back().entries);
      put_off_.pop_back();
      taken_ = 0;
      thin_out(is_stale);
    }
  }
}

ExpansionQueue::Entry ExpansionQueue::take_first() {
  if (order_ == HullOrder::fifo) return current_[taken_++];
  if (order_ == HullOrder::furthest) std::ranges::pop_heap(current_, comes_later);
  const Entry first = current_.back();
  current_.pop_back();
  return first;
}

/// Leaves at most `most_`, so that as many pushes pay for the next call.
void ExpansionQueue::thin_out(const IsStale& is_stale) {
  current_.erase(current_.begin(), current_.begin() + static_cast<std::ptrdiff_t>(std::exchange(taken_, 0)));
  std::erase_if(current_, is_stale);
  if (current_.size() > most_) most_ = most_in_region;
  while (current_.size() > most_) put_off_half();
  if (order_ == HullOrder::furthest) std::ranges::make_heap(current_, comes_later);
}

/// A point is in one list at most, so the places differ and both halves have entries.
void ExpansionQueue::put_off_half() {
  const std::size_t axis = longest_axis();
  std::vector<Place> places;
  places.reserve(current_.size());
  for (const Entry& entry : current_) places.push_back(place_of(entry, axis));
  const auto median = places.begin() + std::ssize(places) / 2;
  std::ranges::nth_element(places, median);

  const auto is_beyond = [&](const Entry& entry) { return place_of(entry, axis) >= *median; };
  put_off_.push_back({axis, *median, {}});
  std::ranges::copy_if(current_, std::back_inserter(put_off_.back().entries), is_beyond);
  std::erase_if(current_, is_beyond);
}

std::size_t ExpansionQueue::longest_axis() const {
  Point3 low = points_[current_.front().expansion.eye], high = low;
  for (const Entry& entry : current_) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], points_[entry.expansion.eye][axis]);
      high[axis] = std::max(high[axis], points_[entry.expansion.eye][axis]);
    }
  }
  // Halved, since a whole length can overflow.
  return std::ranges::max({0U, 1U, 2U}, {}, [&](std::size_t axis) { return high[axis] / 2 - low[axis] / 2; });
}

}  // namespace edgecase::detail
