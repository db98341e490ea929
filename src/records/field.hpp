#pragma once

// Reading stored JSON strictly, with messages that name the field.

#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>
#include <optional>
#include <string>

#include <nlohmann/json.hpp>

#include "edgecase/records/json.hpp"

namespace edgecase {

/// Whether the value converts to T as it is. Stored numbers are counts and times, so none is negative.
template <std::copyable T>
bool holds(const Json& json) {
  if constexpr (std::same_as<T, bool>) {
    return json.is_boolean();
  } else if constexpr (std::same_as<T, std::string>) {
    return json.is_string();
  } else if constexpr (std::floating_point<T>) {
    return json.is_number() && json.get<double>() >= 0;
  } else if constexpr (std::integral<T>) {
    if (json.is_number_unsigned())
      return json.get<std::uint64_t>() <= std::uint64_t{std::numeric_limits<T>::max()};
    // Other tools write 3 back as 3.0.
    const double number = json.is_number() ? json.get<double>() : -1;
    return number >= 0 && number == std::floor(number) &&
           number < std::ldexp(1, std::numeric_limits<T>::digits);
  } else if constexpr (std::same_as<T, Json>) {
    return json.is_object();
  } else if constexpr (requires { typename T::mapped_type; }) {
    return json.is_object() && std::all_of(json.begin(), json.end(), holds<typename T::mapped_type>);
  } else {
    return json.is_array() && std::all_of(json.begin(), json.end(), holds<typename T::value_type>);
  }
}

/// Throw InputError for a field that has a wrong value, or is missing.
[[noreturn]] void refuse_field(const char* key, const Json& value);
[[noreturn]] void refuse_missing_field(const char* key);

/// Empty for a field that is absent or null; throws for one of another type. T = Json asks for an object.
template <std::copyable T>
std::optional<T> optional_field(const Json& json, const char* key) {
  const auto found = json.find(key);
  if (found == json.end() || found->is_null()) return std::nullopt;
  if (!holds<T>(*found)) refuse_field(key, *found);
  return std::optional<T>(std::in_place, found->get<T>());
}

template <std::copyable T>
void read_field(const Json& json, const char* key, T& target) {
  std::optional<T> value = optional_field<T>(json, key);
  if (!value) refuse_missing_field(key);
  target = *std::move(value);
}

template <std::copyable T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

}  // namespace edgecase
