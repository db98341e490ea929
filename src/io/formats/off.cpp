// Geomview's OFF, and the dialect that Qhull writes, whose first line is the dimension.
#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include <fmt/core.h>

#include "edgecase/io/detail/attributes.hpp"
#include "edgecase/io/detail/line_reader.hpp"
#include "edgecase/io/detail/number.hpp"
#include "edgecase/io/formats/format.hpp"

namespace edgecase::detail::io {
namespace {

struct Header {
  bool from_qhull = false;
  bool has_normals = false;
  bool has_colors = false;
  bool has_texture = false;
  std::size_t dimension = 3;
  std::size_t points = 0;
  std::size_t faces = 0;
};

/// Takes [ST][C][N][n]OFF from the line, and says whether the dimension follows.
bool read_keyword(LineReader& lines, Header& header) {
  const std::string_view line = lines.line();
  std::size_t start = 0;
  while (start < line.size() && !equals_ignoring_case(line.substr(start, 3), "OFF")) ++start;
  const std::string_view prefix = line.substr(0, start);
  if (start == line.size() || prefix.find_first_not_of("STCN4nstc") != std::string_view::npos) {
    lines.expected("OFF", lines.word());
  }
  const auto has = [&](std::string_view letters) {
    return prefix.find_first_of(letters) != std::string_view::npos;
  };
  if (has("4")) lines.refuse("4OFF has four coordinates a point; 2 or 3 can be read");
  // In a keyword written all in lower case, "n" means normals.
  const bool lower_case = line[start] == 'o';
  header.has_normals = has(lower_case ? "Nn" : "N");
  header.has_colors = has("Cc");
  header.has_texture = has("Ss");
  lines.set_line(trim(line.substr(start + 3)));
  if (equals_ignoring_case(lines.line(), "BINARY"))
    lines.refuse("binary OFF cannot be read; save the mesh as text");
  return !lower_case && has("n");
}

Header read_header(LineReader& lines, const Source& source) {
  Header header;
  const auto count = [&](std::string_view what) {
    if (trim(lines.line()).empty()) lines.next_content();
    return lines.count(what);
  };
  std::string_view line = lines.line();
  const bool has_keyword = !parse_integer(take_word(line));
  header.from_qhull = !has_keyword && line.empty();
  if (header.from_qhull || (has_keyword && read_keyword(lines, header)))
    header.dimension = count("the dimension");
  if (header.dimension != 2 && header.dimension != 3) {
    lines.refuse(fmt::format("the points have {} coordinates; 2 or 3 can be read", header.dimension));
  }
  header.points = count("the number of vertices");
  header.faces = lines.count("the number of faces");
  if (const std::string_view edges = lines.word(); !edges.empty())
    lines.integer(edges, "the number of edges");
  if (const std::string_view more = lines.word(); !more.empty()) lines.expected("the end of the line", more);
  if (2 * header.dimension * header.points + 4 * header.faces > source.remaining() + 1) {
    lines.refuse(fmt::format("the header promises {} vertices and {} faces, but only {} bytes follow",
                             header.points, header.faces, source.remaining()));
  }
  return header;
}

void next_element(LineReader& lines, std::size_t done, std::size_t promised, std::string_view what) {
  if (!lines.next_content())
    lines.refuse(fmt::format("the file ends after {} of its {} {}", done, promised, what));
}

void read_points(LineReader& lines, const Header& header, Geometry& geometry, const Source& source) {
  const std::size_t normal_size = header.has_normals ? 3 : 0;
  const std::size_t fixed = normal_size + (header.has_texture ? 2 : 0);
  std::size_t width = 0;
  std::vector<double> rest;
  for (std::size_t point = 0; point < header.points; ++point) {
    next_element(lines, point, header.points, "vertices");
    geometry.points.push_back(lines.point(header.dimension));
    lines.attribute_numbers(rest);
    if (point == 0) width = std::max(fixed, rest.size());
    const bool has_color = header.has_colors && (rest.size() == fixed + 3 || rest.size() == fixed + 4);
    if (!has_color && rest.size() != width) {
      lines.refuse(fmt::format("expected a vertex of {} numbers, found {}", header.dimension + width,
                               header.dimension + rest.size()));
    }
    if (point == 0 && !has_color && width > fixed) {
      source.warn("the vertices have more numbers than the header explains; the further ones are ignored");
    }
    if (header.has_normals) set_value(geometry.normals, point, {rest[0], rest[1], rest[2]});
    if (has_color) set_value(geometry.colors, point, color_from({&rest[normal_size], rest.size() - fixed}));
    if (header.has_texture)
      set_value(geometry.texture_coordinates, point, {rest[rest.size() - 2], rest.back()});
  }
}

void read_faces(LineReader& lines, const Header& header, Geometry& geometry, const Source& source) {
  std::vector<Index> corners;
  std::vector<double> rest;
  bool has_color_map = false;
  for (std::size_t face = 0; face < header.faces; ++face) {
    next_element(lines, face, header.faces, "faces");
    const std::size_t size = lines.count("the number of a face's vertices");
    if (size == 0) lines.refuse("a face has no vertices");
    for (corners.clear(); corners.size() < size;) {
      const std::int64_t index = lines.integer(lines.word(), "a vertex index");
      if (static_cast<std::size_t>(index) >= header.points) {
        lines.refuse(
            fmt::format("vertex index {} is out of range: there are {} vertices", index, header.points));
      }
      corners.push_back(static_cast<Index>(index));
    }
    geometry.faces.add(corners);
    lines.attribute_numbers(rest);
    if (rest.size() == 2 || rest.size() > 4) {
      lines.refuse(
          fmt::format("{} numbers follow the face's {} vertices; a colour has 3 or 4", rest.size(), size));
    }
    if (rest.size() > 2) set_value(geometry.face_colors, face, color_from(rest));
    has_color_map = has_color_map || rest.size() == 1;
  }
  if (has_color_map)
    source.warn("one more number after a face names a colour of a colour map, and is ignored");
}

/// Qhull gives a hull in the plane as its directed edges, in any order. This is their loop, if they form one.
std::optional<std::vector<Index>> loop_of(const Geometry& geometry) {
  std::vector<Index> next(geometry.points.size(), no_value);
  for (const auto edge : geometry.faces) {
    if (edge.size() != 2) return std::nullopt;
    next[edge[0]] = edge[1];
  }
  std::vector<Index> loop;
  Index point = geometry.faces[0][0];
  while (next[point] != no_value) {
    loop.push_back(point);
    point = std::exchange(next[point], no_value);
  }
  if (loop.size() != geometry.faces.size() || point != loop.front()) return std::nullopt;
  return loop;
}

Geometry read_off(Source& source) {
  LineReader lines(source);
  if (!lines.next_content()) return {};
  const Header header = read_header(lines, source);
  Geometry geometry{.dimension = static_cast<int>(header.dimension)};
  geometry.points.reserve(header.points);
  geometry.faces.reserve(header.faces, 3 * header.faces);
  read_points(lines, header, geometry, source);
  read_faces(lines, header, geometry, source);
  if (lines.next_content()) {
    // If the header counts too few vertices, an extra one was read as a face of one or two corners, and a
    // real face is left over.
    if (!header.from_qhull &&
        std::ranges::any_of(geometry.faces, [](auto face) { return face.size() < 3; })) {
      lines.refuse(
          fmt::format("the header promises {} vertices and {} faces, which does not fit the file: more lines "
                      "follow, and a face has fewer than 3 vertices",
                      header.points, header.faces));
    }
    source.warn(
        fmt::format("the header promises {} vertices and {} faces; what follows them from line {} is ignored",
                    header.points, header.faces, lines.line_number()));
  }
  geometry.faces_look_inward = header.from_qhull && header.dimension == 3;
  if (header.from_qhull && header.dimension == 2 && header.faces > 2 && geometry.face_colors.empty()) {
    if (const auto loop = loop_of(geometry)) {
      geometry.faces = {};
      geometry.faces.add(*loop);
    }
  }
  return geometry;
}

/// Other programs tell bytes from fractions by the decimal point.
void write_color(Sink& sink, const Color* color, bool as_bytes) {
  if (color == nullptr) return;
  for (const double number : *color) {
    sink.text(" ").number(as_bytes ? std::round(number * 255) : number);
    if (!as_bytes && number == std::round(number)) sink.text(".0");
  }
}

void write_off(Sink& sink, Output& output) {
  const Geometry& geometry = output.geometry;
  const bool has_normals = !output.normals.empty();
  const bool has_texture = !output.texture_coordinates.empty();
  sink.text(has_texture ? "ST" : "")
      .text(output.colors.empty() ? "" : "C")
      .text(has_normals ? "NOFF\n" : "OFF\n");
  sink.integer(geometry.points.size()).text(" ").integer(geometry.faces.size()).text(" 0\n");
  const bool point_bytes = are_byte_colors(output.colors);
  for (std::size_t point = 0; point < geometry.points.size(); ++point) {
    sink.numbers(geometry.points[point]);
    if (has_normals) sink.text(" ").numbers(output.normals.values[point]);
    write_color(sink, output.colors.find(point), point_bytes);
    if (has_texture) sink.text(" ").numbers(output.texture_coordinates.values[point]);
    sink.text("\n");
  }
  const bool face_bytes = are_byte_colors(output.face_colors);
  for (std::size_t face = 0; face < geometry.faces.size(); ++face) {
    sink.integer(geometry.faces[face].size()).indices(geometry.faces[face]);
    write_color(sink, output.face_colors.find(face), face_bytes);
    sink.text("\n");
  }
}

}  // namespace

extern const Format off_format{".off",
                               read_off,
                               write_off,
                               {.faces = true,
                                .normals = on_points,
                                .texture_coordinates = on_points,
                                .colors = on_points,
                                .face_colors = on_faces | on_some}};

}  // namespace edgecase::detail::io
