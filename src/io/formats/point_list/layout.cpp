#include "edgecase/io/formats/point_list/layout.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "edgecase/io/detail/number.hpp"

namespace edgecase::detail::io::point_list {
namespace {

std::size_t filled_size(const Fields& fields) {
  return static_cast<std::size_t>(fields.rend() - std::find_if(fields.rbegin(), fields.rend(),
                                                               [](auto field) { return !field.empty(); }));
}

/// A row, split at the separator that gives the most numbers and then the fewest words.
struct SplitRow {
  explicit SplitRow(std::string_view text) {
    for (const char candidate : separators) {
      Fields found = split(text, candidate);
      const std::ptrdiff_t found_numbers = std::ranges::count_if(found, is_number);
      const std::ptrdiff_t found_words = std::ssize(found) - found_numbers - std::ranges::count(found, "");
      if (candidate != ' ' && std::pair(found_numbers, -found_words) <= std::pair(numbers, -words)) continue;
      separator = candidate;
      fields = std::move(found);
      numbers = found_numbers;
      words = found_words;
    }
  }

  /// Whether it is a point, sound or damaged, rather than a title.
  bool is_data() const {
    if (numbers > words) return true;
    return numbers > 0 && is_number(fields[0]) && (numbers == words || is_number(fields[1]));
  }

  std::optional<std::size_t> count_at(std::size_t field) const {
    const auto value = field < fields.size() ? parse_integer(fields[field]) : std::nullopt;
    return value && *value >= 0 ? std::optional<std::size_t>(*value) : std::nullopt;
  }
  std::optional<std::size_t> lone_count() const {
    return filled_size(fields) == 1 ? count_at(0) : std::nullopt;
  }

  char separator = ' ';
  Fields fields;
  std::ptrdiff_t numbers = 0;
  std::ptrdiff_t words = 0;
};

/// Whether this is the header ",0,1,2" of a data frame that was saved with its index and without names.
bool numbers_its_columns(const Fields& fields) {
  for (std::size_t column = 1; column < fields.size(); ++column) {
    if (fields[column] != std::to_string(column - 1)) return false;
  }
  return fields.size() > 2 && fields[0].empty();
}

bool holds_only_units(std::string_view text, char separator) {
  const std::string plain = without_brackets(text);
  return std::ranges::all_of(
             split(plain, separator),
             [](std::string_view field) { return field.empty() || field == "-" || is_unit(field); }) &&
         std::ranges::none_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

struct Names {
  Channels channels;
  char separator;
  std::size_t width;
};

/// Reads the text as a header that names x and y, above a row of `width` fields. A sentence that merely
/// mentions x and y is not a header.
std::optional<Names> find_names(std::string_view text, std::size_t width) {
  std::optional<Names> best;
  const std::string plain = without_brackets(text);
  const auto rank = [&](const Names& names) {
    return std::pair(names.width == width, names.channels.size());
  };
  for (const char separator : separators) {
    const Fields fields = split(plain, separator);
    const Names names{find_channels(fields), separator, fields.size() == width ? width : filled_size(fields)};
    if (!names.channels.has(0) || !names.channels.has(1)) continue;
    if (separator == ' ' && names.width != width && names.width > names.channels.size() + 1) continue;
    if (!best || rank(names) > rank(*best)) best = names;
  }
  return best;
}

class LayoutFinder {
 public:
  LayoutFinder(std::span<const Row> head, std::size_t dimension, const Source& source)
      : head_(head), source_(source) {
    layout_.dimension = dimension;
    for (const Row& row : head) rows_.emplace_back(row.text);
  }

  std::optional<Layout> find() {
    read_qhull_counts();
    std::size_t& first = layout_.preamble;
    const std::size_t titles = first;
    std::optional<Names> names;
    for (; first < head_.size(); ++first) {
      const SplitRow& row = rows_[first];
      if (!names && !layout_.count && row.lone_count()) {
        set_count(*row.lone_count(), first);
        continue;
      }
      if (!names && numbers_its_columns(row.fields)) continue;
      if (row.is_data()) break;
      if (names && holds_only_units(head_[first].text, names->separator)) continue;
      const auto found =
          find_names(head_[first].text, rows_[std::min(first + 1, head_.size() - 1)].fields.size());
      if (names && !found) break;
      names = found;
    }
    if (first == head_.size()) return std::nullopt;

    const SplitRow& data = rows_[first];
    const bool follows_header =
        names && names->separator != ' ' && split(head_[first].text, names->separator).size() == names->width;
    layout_.separator = follows_header || (names && data.numbers == 0) ? names->separator : data.separator;
    if (!names) {
      names = find_names(head_[first].comment, data.fields.size());
      if (names && names->width != data.fields.size()) names.reset();
    }
    if (names) {
      use_names(*names);
    } else {
      use_positions(read_titles(titles));
    }
    set_least_fields(data.fields);
    return layout_;
  }

 private:
  void set_count(std::size_t count, std::size_t row) {
    layout_.count = count;
    layout_.count_line = head_[row].line;
  }

  /// Reads Qhull's preamble: the dimension, perhaps with a remark, and the count. They are on two lines, or
  /// on one that is too short for a point.
  void read_qhull_counts() {
    if (head_.size() < 2) return;
    const Fields words = split(head_[0].text, ' ');
    if (words.empty() || !parse_integer(words[0])) return;
    const std::int64_t dimension = *parse_integer(words[0]);
    if ((words.size() == 1 || !is_number(words[1])) && rows_[1].lone_count()) {
      set_count(*rows_[1].lone_count(), 1);
      layout_.preamble = 2;
    } else if (dimension == 3 && layout_.dimension != 2 && words.size() == 2 && rows_[0].count_at(1) &&
               rows_[1].numbers == 3) {
      set_count(*rows_[0].count_at(1), 0);
      layout_.preamble = 1;
    } else {
      return;
    }
    if (layout_.dimension == 0 && (dimension == 2 || dimension == 3))
      layout_.dimension = static_cast<std::size_t>(dimension);
    if (dimension <= 0 || std::cmp_not_equal(dimension, layout_.dimension)) {
      source_.refuse(
          head_[0].line,
          fmt::format("the points have {} coordinates, but .xy holds 2, .xyz 3 and .csv either", dimension));
    }
  }

  void use_names(const Names& names) {
    const std::size_t line = head_[std::max<std::size_t>(layout_.preamble, 1) - 1].line;
    if (names.channels.repeated)
      source_.refuse(line, fmt::format("two columns are named {}", channel_names[*names.channels.repeated]));
    if (layout_.dimension == 0) layout_.dimension = names.channels.has(2) ? 3 : 2;
    if (layout_.dimension == 3 && !names.channels.has(2)) source_.refuse(line, "no column is named z");
    if (layout_.dimension == 2 && names.channels.has(2))
      source_.warn("a .xy file is flat, so the column z is ignored");
    layout_.channels = names.channels;
    layout_.has_names = true;
    layout_.width = names.width;
  }

  /// Checks the skipped rows that have as many fields as a point. Returns whether one of them names the first
  /// column as an index.
  bool read_titles(std::size_t start) const {
    const SplitRow& data = rows_[layout_.preamble];
    bool has_index = false;
    for (std::size_t row = start; row < layout_.preamble; ++row) {
      const Fields fields = split(head_[row].text, data.separator);
      if (fields.size() != data.fields.size() || head_[row].line == layout_.count_line) continue;
      const auto is_value = [](std::string_view field) {
        return is_number(field) || is_one_of(field, {"NA", "N/A", "null", "none"});
      };
      if (std::ranges::any_of(fields, is_value) && !numbers_its_columns(fields)) {
        source_.refuse(head_[row].line,
                       fmt::format("{} is not a number; if this line is a title, start it with #",
                                   quote(*std::ranges::find_if_not(fields, is_number))));
      }
      has_index =
          is_one_of(fields[0], {"", "id", "fid", "index", "no", "nr", "number", "name", "label", "point"}) &&
          filled_size(fields) > 2;
    }
    return has_index;
  }

  void use_positions(bool has_index) {
    const Fields& fields = rows_[layout_.preamble].fields;
    layout_.has_labels = !has_index && !fields[0].empty() && !is_number(fields[0]) &&
                         fields.size() > std::max<std::size_t>(layout_.dimension, 2);
    const std::size_t first = has_index || layout_.has_labels ? 1 : 0;
    if (layout_.dimension == 0) {
      const bool has_z =
          fields.size() > first + 2 &&
          std::ranges::any_of(std::span(rows_).subspan(layout_.preamble), [&](const SplitRow& row) {
            return row.fields.size() > first + 2 && is_number(row.fields[first + 2]);
          });
      layout_.dimension = has_z ? 3 : 2;
    }
    for (std::size_t axis = 0; axis < layout_.dimension; ++axis) layout_.channels.column[axis] = first + axis;
    layout_.width = std::max(fields.size(), first + layout_.dimension);
  }

  /// A row may leave out notes at its end, if nothing comes before its coordinates that could shift them.
  void set_least_fields(const Fields& fields) {
    layout_.least_fields = layout_.dimension;
    for (std::size_t column = layout_.dimension; column < std::min(fields.size(), layout_.width); ++column) {
      if (is_number(fields[column])) layout_.least_fields = column + 1;
    }
    for (std::size_t axis = 0; axis < layout_.dimension; ++axis) {
      if (*layout_.channels.column[axis] >= layout_.dimension) layout_.least_fields = layout_.width;
    }
  }

  std::span<const Row> head_;
  const Source& source_;
  std::vector<SplitRow> rows_;
  Layout layout_;
};

}  // namespace

std::optional<Layout> find_layout(std::span<const Row> head, std::size_t dimension, const Source& source) {
  return LayoutFinder(head, dimension, source).find();
}

}  // namespace edgecase::detail::io::point_list
