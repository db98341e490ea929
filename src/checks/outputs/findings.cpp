#include "edgecase/checks/outputs/findings.hpp"

#include <algorithm>

#include "edgecase/checks/arithmetic/span.hpp"

namespace edgecase::detail::checks {
namespace {

std::span<const Index> shown(std::span<const Index> indices) {
  return indices.first(std::min<std::size_t>(indices.size(), 8));
}

}  // namespace

std::string listed(std::span<const Index> indices) {
  std::string text;
  for (const Index index : shown(indices)) text += fmt::format("{}{}", text.empty() ? "" : ", ", index);
  return fmt::format("({}{})", text, shown(indices).size() < indices.size() ? ", ..." : "");
}

Witness about_face(std::size_t face, std::span<const Index> corners, std::string_view fault) {
  const auto named = shown(corners);
  return {fmt::format("face {} {} {}", face, listed(corners), fault), {named.begin(), named.end()}};
}

Findings::Entry* Findings::record(std::string_view invariant, Unit unit, Length size, std::size_t offenders) {
  offenders_ += offenders;
  const auto entry = std::ranges::find(entries_, invariant, &Entry::invariant);
  if (entry == entries_.end()) return &entries_.emplace_back(Entry{invariant, unit, size, offenders, {}});
  entry->count += offenders;
  if (size <= entry->size) return nullptr;
  entry->size = size;
  return &*entry;
}

Violation Findings::violation(const Entry& entry) const {
  Violation result{.invariant = std::string(entry.invariant),
                   .witness = entry.witness.sentence,
                   .size = static_cast<double>(entry.count),
                   .unit = "count",
                   .count = entry.count,
                   .points = entry.witness.points};
  if (entry.unit == Unit::count) return result;

  Length share = entry.size;
  if (entry.unit == Unit::extent) {
    // A single point has no extent, and the length then stands as it is.
    if (const Length extent = Box(points_).extent(); extent > 0) share /= extent;
  }
  // No error is reported as zero or as infinite.
  using Limits = std::numeric_limits<double>;
  result.size = static_cast<double>(std::clamp<Length>(share, Limits::denorm_min(), Limits::max()));
  result.unit = entry.unit == Unit::extent ? "extent" : "radius";
  result.witness += fmt::format(", by {:.2g} of {} {}", result.size,
                                entry.unit == Unit::extent ? "the" : "its", result.unit);
  return result;
}

Violations Findings::violations() const {
  Violations result;
  for (const Entry& entry : entries_) result.push_back(violation(entry));
  std::ranges::stable_sort(result, std::greater{}, [](const Violation& v) {
    return v.unit == "count" ? std::numeric_limits<double>::infinity() : v.size;
  });
  return result;
}

}  // namespace edgecase::detail::checks
