#pragma once

#include <bit>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "edgecase/io/detail/line_reader.hpp"

namespace edgecase::detail::io::ply {

struct Type {
  /// In bytes.
  std::size_t size;
  double (*decode)(const char*, std::endian);
};

struct Property {
  std::string name;
  Type type;
  /// For a list, the type of its length.
  std::optional<Type> length_type;
};

struct Element {
  std::string name;
  std::size_t count;
  /// Where the header declares it.
  std::size_t line;
  std::vector<Property> properties;
};

struct Header {
  /// Absent for text.
  std::optional<std::endian> byte_order;
  std::vector<Element> elements;
};

/// Leaves the source at the first byte of the data. Refuses a file that is too short for its elements.
Header read_header(LineReader& lines, Source& source);

}  // namespace edgecase::detail::io::ply
