// Well-known text. Polygons become faces with holes, and line strings lines. Every coordinate is a point of
// its own, but for the one that closes a ring or a line.
#include <algorithm>
#include <concepts>
#include <string_view>
#include <utility>

#include <fmt/core.h>

#include "edgecase/io/detail/line_reader.hpp"
#include "edgecase/io/formats/format.hpp"

namespace edgecase::detail::io {
namespace {

constexpr std::array<std::string_view, 11> types{
    "POINT",           "LINESTRING",   "LINEARRING", "POLYGON",           "TRIANGLE",          "MULTIPOINT",
    "MULTILINESTRING", "MULTIPOLYGON", "TIN",        "POLYHEDRALSURFACE", "GEOMETRYCOLLECTION"};
constexpr std::array<std::string_view, 3> tags{"ZM", "Z", "M"};

class WktReader {
 public:
  explicit WktReader(Source& source) : source_(source), lines_(source) {}

  Geometry read() {
    for (advance(); !token_.empty();) {
      if (!accept(";") && !accept(",") && !accept("\"")) read_geometry(0);
    }
    if (has_flat_points_ && geometry_.dimension == 3)
      source_.warn("only some geometries have z; the others get z = 0");
    return std::move(geometry_);
  }

 private:
  static bool is_punctuation(char c) {
    return c == '(' || c == ')' || c == ',' || c == ';' || c == '=' || c == '"';
  }

  void advance() {
    std::string_view rest = lines_.line();
    while (!rest.empty() && is_blank(rest.front())) rest.remove_prefix(1);
    if (rest.empty() && lines_.next_content()) rest = lines_.line();
    std::size_t size = 0;
    while (size < rest.size() && !is_punctuation(rest[size]) && !is_blank(rest[size])) ++size;
    token_ = rest.substr(0, std::max<std::size_t>(size, 1));
    lines_.set_line(rest.substr(token_.size()));
  }

  bool accept(std::string_view token) {
    if (!equals_ignoring_case(token_, token)) return false;
    advance();
    return true;
  }

  void expect(std::string_view token, std::string_view what) {
    if (!accept(token)) lines_.expected(what, token_);
  }

  /// Reads EMPTY, or a list of items in brackets.
  void read_list(const std::invocable auto& read_item) {
    if (accept("EMPTY")) return;
    expect("(", "( or EMPTY");
    do {
      read_item();
    } while (accept(","));
    expect(")", "a comma or )");
  }

  /// Takes the type, and the Z, M or ZM that is glued to it or follows it.
  std::string_view read_type() {
    std::string_view name = token_;
    std::string_view tag;
    for (const std::string_view suffix : tags) {
      if (name.size() <= suffix.size() ||
          !equals_ignoring_case(name.substr(name.size() - suffix.size()), suffix))
        continue;
      name.remove_suffix(suffix.size());
      tag = suffix;
      break;
    }
    const auto* type = std::ranges::find_if(
        types, [&](std::string_view known) { return equals_ignoring_case(name, known); });
    if (type == types.end())
      lines_.expected("a geometry with straight edges, such as POINT, LINESTRING or POLYGON", token_);
    advance();
    for (const std::string_view word : tags) {
      if (tag.empty() && accept(word)) tag = word;
    }
    size_ = tag.empty() ? 0 : 2 + tag.size();
    third_is_measure_ = equals_ignoring_case(tag, "M");
    return *type;
  }

  void read_geometry(int depth) {
    if (depth > max_nesting)
      lines_.refuse(fmt::format("collections are nested more than {} deep", max_nesting));
    if (accept("SRID")) {
      expect("=", "=");
      lines_.integer(token_, "the number of a reference system");
      advance();
      expect(";", "a semicolon");
    }
    const std::string_view type = read_type();
    if (type == "GEOMETRYCOLLECTION") {
      read_list([&, measured = third_is_measure_] {
        collection_is_measured_ = measured;
        read_geometry(depth + 1);
      });
      collection_is_measured_ = false;
    } else if (type == "POINT") {
      read_point();
    } else if (is_one_of(type, {"LINESTRING", "LINEARRING"})) {
      read_line();
    } else if (is_one_of(type, {"POLYGON", "TRIANGLE"})) {
      read_polygon();
    } else if (type == "MULTIPOINT") {
      read_list([&] {
        token_ == "(" || equals_ignoring_case(token_, "EMPTY") ? read_point() : read_coordinates();
      });
    } else if (type == "MULTILINESTRING") {
      read_list([&] { read_line(); });
    } else {
      read_list([&] { read_polygon(); });
    }
  }

  void read_coordinates() {
    std::array<double, 4> numbers{};
    std::size_t size = 0;
    for (; size < numbers.size() && !token_.empty() && !is_punctuation(token_.front()); advance()) {
      const bool is_measure = size == 3 || (size == 2 && third_is_measure_);
      numbers[size++] = is_measure ? lines_.number(token_) : lines_.finite(token_);
    }
    if (size_ == 0) {
      size_ = std::max<std::size_t>(size, 2);
      third_is_measure_ = collection_is_measured_;
    }
    if (size != size_) lines_.refuse(fmt::format("expected {} coordinates, found {}", size_, size));
    const bool has_z = size > 2 && !third_is_measure_;
    if (has_z) geometry_.dimension = 3;
    has_flat_points_ = has_flat_points_ || !has_z;
    geometry_.points.push_back({numbers[0], numbers[1], has_z ? numbers[2] : 0});
  }

  void read_point() {
    if (accept("EMPTY")) return;
    expect("(", "( or EMPTY");
    read_coordinates();
    expect(")", ")");
  }

  /// Reads a sequence into `path_`. If it is closed, its last index is its first.
  void read_path() {
    std::vector<Point3>& points = geometry_.points;
    path_.clear();
    read_list([&] {
      path_.push_back(static_cast<Index>(points.size()));
      read_coordinates();
      path_line_ = lines_.line_number();
    });
    if (path_.size() > 1 && points[path_.front()] == points.back()) {
      points.pop_back();
      path_.back() = path_.front();
    }
  }

  void read_line() {
    read_path();
    if (!path_.empty()) geometry_.lines.add(path_);
  }

  void read_polygon() {
    const std::size_t face = geometry_.faces.size();
    std::size_t rings = 0;
    read_list([&] {
      ++rings;
      read_path();
      if (path_.empty()) return;
      if (path_.back() != path_.front())
        source_.refuse(path_line_,
                       fmt::format("ring {} of the polygon does not end at its first point", rings));
      if (path_.size() > 1) path_.pop_back();
      if (rings == 1) return geometry_.faces.add(path_);
      if (geometry_.faces.size() == face) source_.refuse(path_line_, "an empty polygon has a hole");
      geometry_.holes.add(path_);
      geometry_.hole_faces.push_back(static_cast<Index>(face));
    });
  }

  Source& source_;
  LineReader lines_;
  std::string_view token_;
  Geometry geometry_{.dimension = 2};
  /// How many numbers a point of the current geometry has; 0 until its tag or its first point says.
  std::size_t size_ = 0;
  bool third_is_measure_ = false;
  bool collection_is_measured_ = false;
  bool has_flat_points_ = false;
  std::vector<Index> path_;
  std::size_t path_line_ = 0;
};

Geometry read_wkt(Source& source) { return WktReader(source).read(); }

class WktWriter {
 public:
  WktWriter(Sink& sink, const Geometry& geometry) : sink_(sink), geometry_(geometry) {}

  void write() {
    const std::vector<Index> loose = loose_points();
    const std::size_t faces = geometry_.faces.size();
    const std::size_t lines = geometry_.lines.size();
    const auto kinds =
        std::ranges::count_if(std::array{faces, lines, loose.size()}, [](auto n) { return n > 0; });
    if (kinds != 1) write_type("GEOMETRYCOLLECTION").text(kinds == 0 ? "EMPTY" : "(");
    write_all(faces == 1 ? "POLYGON" : "MULTIPOLYGON", faces, [&](std::size_t face) { write_polygon(face); });
    write_all(lines == 1 ? "LINESTRING" : "MULTILINESTRING", lines,
              [&](std::size_t i) { write_path(geometry_.lines[i], false); });
    write_all(loose.size() == 1 ? "POINT" : "MULTIPOINT", loose.size(), [&](std::size_t i) {
      write_path({&loose[i], 1}, false);
    });
    sink_.text(kinds > 1 ? ")\n" : "\n");
  }

 private:
  std::vector<Index> loose_points() const {
    std::vector<bool> used(geometry_.points.size());
    for (const IndexLists* lists : {&geometry_.faces, &geometry_.holes, &geometry_.lines}) {
      for (const Index point : lists->indices()) used[point] = true;
    }
    std::vector<Index> loose;
    for (Index point = 0; point < used.size(); ++point) {
      if (!used[point]) loose.push_back(point);
    }
    return loose;
  }

  Sink& write_type(std::string_view type) {
    return sink_.text(type).text(geometry_.dimension == 3 ? " Z " : " ");
  }

  void write_all(std::string_view type, std::size_t count,
                 const std::invocable<std::size_t> auto& write_one) {
    if (count == 0) return;
    if (std::exchange(has_written_, true)) sink_.text(",\n");
    write_type(type).text(count > 1 ? "(" : "");
    for (std::size_t i = 0; i < count; ++i) {
      if (i > 0) sink_.text(",\n");
      write_one(i);
    }
    sink_.text(count > 1 ? ")" : "");
  }

  void write_path(std::span<const Index> path, bool close) {
    for (std::size_t i = 0; i < path.size() + (close ? 1 : 0); ++i) {
      const Point3& point = geometry_.points[path[i % path.size()]];
      sink_.text(i == 0 ? "(" : ", ").numbers({point.data(), static_cast<std::size_t>(geometry_.dimension)});
    }
    sink_.text(")");
  }

  void write_polygon(std::size_t face) {
    sink_.text("(");
    write_path(geometry_.faces[face], true);
    for (; next_hole_ < geometry_.holes.size() && geometry_.hole_faces[next_hole_] == face; ++next_hole_) {
      sink_.text(", ");
      write_path(geometry_.holes[next_hole_], true);
    }
    sink_.text(")");
  }

  Sink& sink_;
  const Geometry& geometry_;
  std::size_t next_hole_ = 0;
  bool has_written_ = false;
};

void write_wkt(Sink& sink, Output& output) {
  std::vector<bool> used(output.geometry.points.size());
  for (const Index point : output.geometry.faces.indices()) {
    if (used[point]) {
      output.lose("vertices that faces share; each face gets its own");
      break;
    }
    used[point] = true;
  }
  WktWriter(sink, output.geometry).write();
}

}  // namespace

extern const Format wkt_format{".wkt", read_wkt, write_wkt, {.faces = true, .lines = true, .holes = true}};

}  // namespace edgecase::detail::io
