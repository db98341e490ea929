// The keys that a workload takes, and their values. This header is public: see docs/extending.md.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace edgecase {

/// What `--set KEY=VALUE` gave. A key that is absent has its default.
using Settings = std::map<std::string, std::string>;

/// A key that a workload or a kernel takes.
struct Setting {
  std::string_view name;
  std::string summary;
  /// Throws InputError, with the cause, for a value that the key cannot have.
  std::function<void(const std::string& value)> validate;
  /// Whether the value is a path. A trial is then identified by the file's content.
  bool is_file = false;
  /// Whether the value is a position in the input's space, to be rounded along with the input's points.
  bool is_position = false;
};

/// A key with one of a few words as its value. The first is the default.
Setting choice_setting(std::string_view name, const std::vector<std::string_view>& choices,
                       std::string_view summary);
Setting positive_setting(std::string_view name, std::string_view summary);
Setting count_setting(std::string_view name, std::uint64_t most, std::string_view summary);
/// Finite numbers between commas, as many as `form` names: "x,y,z".
Setting numbers_setting(std::string_view name, std::string_view form, std::string_view summary);
Setting position_setting(std::string_view name, std::string_view form, std::string_view summary);
Setting file_setting(std::string_view name, std::string_view summary);

/// Adds one "KEY=VALUE". Throws InputError for any other text.
void assign(Settings& settings, std::string_view assignment);

bool is_set_to(const Settings& settings, const std::string& key, std::string_view value);
double positive_or(const Settings& settings, const std::string& key, double fallback);
std::uint64_t count_or(const Settings& settings, const std::string& key, std::uint64_t fallback);
/// The value of a `numbers_setting`; empty when the key is absent.
std::vector<double> numbers_of(const Settings& settings, const std::string& key);
/// The value that reads back as these numbers.
std::string format_numbers(std::span<const double> numbers);

/// For a workload that `has_steps`: the numbers of the steps to run, ascending. Each step should draw from a
/// random stream of its own, seeded by `seed` and its number, so that the shrinker can leave any step out.
std::vector<std::uint64_t> steps_of(const Settings& settings);

/// A finite number above zero. Throws InputError, which names the value as `what`.
double parse_positive(std::string_view text, std::string_view what);

/// A whole number in a range, which may be written as 1e6. Throws InputError, which names the value as
/// `what`.
std::uint64_t parse_count(std::string_view text, std::string_view what, std::uint64_t least = 0,
                          std::uint64_t most = std::numeric_limits<std::uint64_t>::max());

}  // namespace edgecase
