#include "edgecase/io/detail/number.hpp"

#include <algorithm>
#include <charconv>
#include <clocale>
#include <cmath>
#include <cstdlib>

#include "edgecase/io/detail/encoding.hpp"

namespace edgecase::detail::io {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Parses what from_chars refuses: a leading plus, hexadecimal, overflow, underflow, the typographic minus,
/// and the exponent letter of Fortran.
std::optional<double> parse_rare_number(std::string_view word) {
  constexpr std::string_view minus = "\u2212";
  std::string text;
  if (word.starts_with(minus)) {
    text += '-';
    word.remove_prefix(minus.size());
  }
  text += word;
  if (text.empty() || text.front() <= ' ') return std::nullopt;
  const std::size_t letter = text.find_first_of("dD");
  if (letter != std::string::npos && (text[letter + 1] == '+' || text[letter + 1] == '-')) text[letter] = 'e';
  if (text.find("1.#") <= 1) return std::nan("");
  static const locale_t c_locale = ::newlocale(LC_ALL_MASK, "C", nullptr);
  char* end = nullptr;
  const double value = ::strtod_l(text.c_str(), &end, c_locale);
  if (end != text.data() + text.size()) return std::nullopt;
  return value;
}

std::string_view without_plus(std::string_view word) {
  return word.size() > 1 && word[0] == '+' && is_digit(word[1]) ? word.substr(1) : word;
}

}  // namespace

std::optional<double> parse_number(std::string_view word) {
  word = without_plus(word);
  double value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error == std::errc() && end == word.data() + word.size()) return value;
  return parse_rare_number(word);
}

std::optional<std::int64_t> parse_integer(std::string_view word) {
  word = without_plus(word);
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error == std::errc() && end == word.data() + word.size()) return value;
  return std::nullopt;
}

std::string why_not_finite(std::string_view word) {
  const std::optional<double> value = parse_number(word);
  if (!value) return quote(word) + " is not a number";
  if (std::isinf(*value) && std::ranges::any_of(word, is_digit))
    return quote(word) + " is too large for a double";
  return quote(word) + " is not a finite number";
}

}  // namespace edgecase::detail::io
