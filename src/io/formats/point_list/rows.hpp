#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "edgecase/io/detail/line_reader.hpp"

namespace edgecase::detail::io::point_list {

using Fields = std::vector<std::string_view>;

/// A space stands for any run of blanks.
inline constexpr std::array separators{' ', '\t', ',', ';', '|'};

struct Row {
  std::string text;
  std::size_t line = 0;
  /// The comment just above it, which may name the columns.
  std::string comment;
};

/// Reads the next row that is neither empty nor a comment. A quoted field may span lines. Comments with no
/// space after the # are added to `ambiguous`, up to a limit: they may be rows that start with a colour or a
/// name such as #12.
bool next_row(LineReader& lines, Row& row, std::vector<Row>& ambiguous);

/// The fields of a row, without their quotes and the blanks around them, up to a comment.
void split(std::string_view text, char separator, Fields& fields);
Fields split(std::string_view text, char separator);

/// A number with a decimal point or a decimal comma.
std::optional<double> parse_field(std::string_view field);
inline bool is_number(std::string_view field) { return parse_field(field).has_value(); }

}  // namespace edgecase::detail::io::point_list
