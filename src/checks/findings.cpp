#include "edgecase/checks/findings.hpp"

#include <algorithm>
#include <limits>

#include "edgecase/checks/arithmetic/span.hpp"

namespace edgecase::detail::checks {
namespace {

std::span<const Index> shown(std::span<const Index> indices) {
  return indices.first(std::min<std::size_t>(indices.size(), 8));
}

}  // namespace

void Witness::append(fmt::string_view text, fmt::format_args args) const {
  violation_->witness += fmt::vformat(text, args);
}

Witness Witness::points(std::span<const Index> indices) const {
  if (*this) violation_->points.assign(indices.begin(), indices.end());
  return *this;
}

Witness Witness::edge(Index from, Index to, std::string_view fault) const {
  return format("edge ({}, {}) {}", from, to, fault).points({from, to});
}

Witness Witness::face(std::size_t face, std::span<const Index> corners, std::string_view fault) const {
  return output_face(face, corners, fault).points(shown(corners));
}

Witness Witness::output_face(std::size_t face, std::span<const Index> corners, std::string_view fault) const {
  return format("face {} {} {}", face, Listed{corners}, fault);
}

Witness Findings::record(std::string_view invariant, Unit unit, Length size, std::size_t offenders) {
  offenders_ += offenders;
  for (Entry& entry : entries_) {
    if (entry.violation.invariant != invariant) continue;
    entry.violation.count += offenders;
    if (size <= entry.size) return Witness(nullptr);
    entry.size = size;
    entry.violation.witness.clear();
    entry.violation.points.clear();
    return Witness(&entry.violation);
  }
  entries_.push_back({unit, size, {std::string(invariant), {}, 0, {}, offenders, {}}});
  return Witness(&entries_.back().violation);
}

Violation Findings::finished(const Entry& entry) const {
  Violation result = entry.violation;
  if (entry.unit == Unit::count) {
    result.size = static_cast<double>(result.count);
    result.unit = "count";
    return result;
  }

  Length share = entry.size;
  if (entry.unit == Unit::extent) {
    // A single point has no extent, so the length is then reported as it is.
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
  const auto gravity = [](const Violation& v) {
    return v.unit == "count" ? std::numeric_limits<double>::infinity() : v.size;
  };
  Violations result;
  for (const Entry& entry : entries_) {
    const Violation next = finished(entry);
    result.insert(std::ranges::upper_bound(result, gravity(next), std::ranges::greater{}, gravity), next);
  }
  return result;
}

}  // namespace edgecase::detail::checks

fmt::format_context::iterator fmt::formatter<edgecase::detail::checks::Listed>::format(
    const edgecase::detail::checks::Listed& list, format_context& context) {
  const auto shown = edgecase::detail::checks::shown(list.indices);
  std::string text;
  for (const edgecase::Index index : shown) text += fmt::format("{}{}", text.empty() ? "" : ", ", index);
  return fmt::format_to(context.out(), "({}{})", text, shown.size() < list.indices.size() ? ", ..." : "");
}
