#pragma once

#include <array>
#include <charconv>
#include <span>
#include <string>

namespace edgecase::detail {

/// "(0.5, 12)", in digits that read back as the same doubles.
inline std::string format_point(std::span<const double> point) {
  std::string text;
  for (const double coordinate : point) {
    std::array<char, 32> digits{};
    text += text.empty() ? "(" : ", ";
    text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), coordinate).ptr);
  }
  return text + ')';
}

}  // namespace edgecase::detail
