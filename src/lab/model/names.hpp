#pragma once

#include <ranges>
#include <string_view>
#include <vector>

namespace edgecase {

/// Throws the InputError for a name that is not one of the `valid` ones, which it lists.
[[noreturn]] void refuse_name(std::string_view what, std::string_view name,
                              const std::vector<std::string_view>& valid);

template <class Entries>
concept NamedEntries = requires(const std::ranges::range_value_t<Entries>& entry) {
  { entry.name } -> std::convertible_to<std::string_view>;
};

/// Entries that a result may point into: not a temporary container.
template <class Entries>
concept LastingEntries = NamedEntries<Entries> && std::ranges::borrowed_range<Entries>;

template <LastingEntries Entries>
std::vector<std::string_view> names_of(Entries&& entries) {
  std::vector<std::string_view> names;
  names.reserve(std::size(entries));
  for (const auto& entry : entries) names.emplace_back(entry.name);
  return names;
}

/// The entry of a registry that has this name, or null.
template <LastingEntries Entries>
const std::ranges::range_value_t<Entries>* entry_if_named(Entries&& entries, std::string_view name) {
  for (const auto& entry : entries) {
    if (entry.name == name) return &entry;
  }
  return nullptr;
}

/// The entry of a registry that has this name. `what` says what the entries are, for the refusal.
template <LastingEntries Entries>
const std::ranges::range_value_t<Entries>& entry_named(Entries&& entries, std::string_view name,
                                                       std::string_view what) {
  const auto* entry = entry_if_named(entries, name);
  if (entry == nullptr) refuse_name(what, name, names_of(entries));
  return *entry;
}

}  // namespace edgecase
