#include "edgecase/lab/model/steps.hpp"

#include <algorithm>
#include <sstream>

#include <fmt/format.h>

namespace edgecase {
namespace {

constexpr std::uint64_t default_steps = 1000;
constexpr std::uint64_t most_steps = 10'000'000;

struct Range {
  std::uint64_t first;
  std::uint64_t last;
};

/// Reads "3,7,10-20".
std::vector<Range> parse_ranges(const std::string& text) {
  std::vector<Range> ranges;
  std::istringstream parts(text);
  for (std::string part; std::getline(parts, part, ',');) {
    const std::size_t dash = part.find('-');
    const std::uint64_t first = parse_count(part.substr(0, dash), "a step in skip", 0, most_steps);
    const std::string last = dash == std::string::npos ? part : part.substr(dash + 1);
    ranges.push_back({first, parse_count(last, "the end of a range in skip", first, most_steps)});
  }
  return ranges;
}

}  // namespace

std::vector<Setting> step_settings() {
  return {
      count_setting("steps", most_steps, fmt::format("how many random steps (default {})", default_steps)),
      count_setting("seed", UINT64_MAX, "which steps are drawn (default 1)"),
      {"skip", "3,7,10-20: steps to leave out, counting from 0", parse_ranges}};
}

std::vector<std::uint64_t> steps_of(const Settings& settings) {
  std::vector<bool> is_run(count_or(settings, "steps", default_steps), true);
  if (const auto skip = settings.find("skip"); skip != settings.end()) {
    for (const Range& range : parse_ranges(skip->second)) {
      const auto at = [&](std::uint64_t step) {
        return is_run.begin() + static_cast<std::ptrdiff_t>(std::min<std::uint64_t>(step, is_run.size()));
      };
      std::fill(at(range.first), at(range.last + 1), false);
    }
  }
  std::vector<std::uint64_t> steps;
  for (std::uint64_t step = 0; step < is_run.size(); ++step) {
    if (is_run[step]) steps.push_back(step);
  }
  return steps;
}

void set_steps(Settings& settings, std::span<const std::uint64_t> steps) {
  std::vector<std::string> gaps;
  std::uint64_t next = 0;
  for (const std::uint64_t step : steps) {
    if (step == next + 1) gaps.push_back(std::to_string(next));
    if (step > next + 1) gaps.push_back(fmt::format("{}-{}", next, step - 1));
    next = step + 1;
  }
  settings["steps"] = std::to_string(next);
  settings["skip"] = fmt::format("{}", fmt::join(gaps, ","));
  if (gaps.empty()) settings.erase("skip");
}

}  // namespace edgecase
