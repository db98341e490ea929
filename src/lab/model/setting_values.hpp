// Kinds of setting that built-in workloads share, beyond the public ones of lab/settings.hpp.
#pragma once

#include "edgecase/lab/settings.hpp"

namespace edgecase {

/// A number from `low` to `high`.
Setting bounded_setting(std::string_view name, double low, double high, std::string_view summary);
double number_or(const Settings& settings, const std::string& key, double fallback);

/// For each number below `count`, whether a list such as "3,7,10-20" names it. Throws InputError for a
/// malformed list or a number above `most`, naming the setting as `key` and a number as `item`.
std::vector<bool> parse_ranges(const std::string& text, std::size_t count, std::string_view item,
                               std::string_view key, std::uint64_t most = UINT64_MAX);

}  // namespace edgecase
