#pragma once

// Tables for people to read, as plain text. Markup is added, and the text escaped, only on the way out.

#include <string>
#include <string_view>
#include <vector>

namespace edgecase::reporting {

struct Column {
  std::string heading;
  /// Figures are aligned to the right, and never wrapped.
  bool holds_figures = false;
};

using Row = std::vector<std::string>;

struct Table {
  std::string title;
  /// How to read it. May be empty.
  std::string note;
  std::vector<Column> columns;
  /// Each has a cell for every column.
  std::vector<Row> rows = {};
};

struct Summary {
  std::string title;
  std::vector<std::string> paragraphs;
  std::vector<Table> tables;
};

/// Drops the tables without rows, and the columns whose cells are all empty.
void drop_empty_parts(std::vector<Table>& tables);

/// GitHub's flavour.
std::string markdown(const Summary& summary);

/// A whole document that needs only LaTeX's required packages. Its tables need only `array`.
std::string latex(const Summary& summary);

/// The text as characters, with each byte of a control character or of broken UTF-8 written as \xNN.
std::u32string visible_characters(std::string_view text);
std::string utf8(std::u32string_view characters);

}  // namespace edgecase::reporting
