// Wavefront's OBJ: its polygons and polylines. Materials and groups are passed over.
#include <string>

#include <fmt/core.h>

#include "edgecase/io/detail/attributes.hpp"
#include "edgecase/io/detail/line_reader.hpp"
#include "edgecase/io/formats/format.hpp"

namespace edgecase::detail::io {
namespace {

/// Resolves indices into one of the file's lists. They may point ahead, so the largest is checked at the end.
class References {
 public:
  explicit References(std::string_view what) : what_(what) {}

  Index resolve(std::string_view word, std::size_t so_far, const LineReader& lines) {
    const std::int64_t index = lines.integer(word, "an index");
    if (index == 0) lines.refuse(fmt::format("{} index 0 is out of range: OBJ counts from 1", what_));
    if (index < -static_cast<std::int64_t>(so_far)) {
      lines.refuse(
          fmt::format("{} index {} is out of range: {} come before this line", what_, index, so_far));
    }
    if (index > largest_) {
      largest_ = index;
      line_ = lines.line_number();
    }
    return static_cast<Index>(index > 0 ? index - 1 : static_cast<std::int64_t>(so_far) + index);
  }

  void check(std::size_t size, const Source& source) const {
    if (static_cast<std::size_t>(largest_) <= size) return;
    source.refuse(line_, fmt::format("{} index {} is out of range: the file has {}", what_, largest_, size));
  }

 private:
  std::string_view what_;
  std::int64_t largest_ = 0;
  std::size_t line_ = 0;
};

class ObjReader {
 public:
  explicit ObjReader(Source& source) : source_(source), lines_(source) {}

  Geometry read() {
    while (next_statement()) read_statement(lines_.word());
    points_.check(geometry_.points.size(), source_);
    finish(geometry_.normals, normals_, "normals");
    finish(geometry_.texture_coordinates, textures_, "texture coordinates");
    if (has_free_form_) source_.warn("free-form curves and surfaces are not meshes, and are left out");
    return std::move(geometry_);
  }

 private:
  bool next_statement() {
    if (!lines_.next_content()) return false;
    if (!lines_.line().ends_with('\\')) return true;
    joined_ = lines_.line();
    while (joined_.ends_with('\\')) {
      joined_.back() = ' ';
      if (!lines_.next()) lines_.refuse("the last line ends with a backslash, but nothing continues it");
      joined_ += trim(without_comment(lines_.line()));
    }
    lines_.set_line(joined_);
    return true;
  }

  void read_statement(std::string_view keyword) {
    if (equals_ignoring_case(keyword, "v")) {
      read_point();
    } else if (is_one_of(keyword, {"f", "fo"})) {
      geometry_.faces.add(read_corners(true));
    } else if (equals_ignoring_case(keyword, "vn")) {
      if (read_numbers() != 3) wrong_count("a normal has 3 numbers");
      geometry_.normals.values.push_back({numbers_[0], numbers_[1], numbers_[2]});
    } else if (equals_ignoring_case(keyword, "vt")) {
      if (read_numbers() < 1 || numbers_.size() > 3) wrong_count("a texture coordinate has 1 to 3 numbers");
      geometry_.texture_coordinates.values.push_back({numbers_[0], numbers_.size() > 1 ? numbers_[1] : 0});
    } else if (equals_ignoring_case(keyword, "l")) {
      geometry_.lines.add(read_corners(false));
    } else if (equals_ignoring_case(keyword, "p")) {
      read_corners(false);
    } else if (is_one_of(keyword, {"curv", "curv2", "surf"})) {
      has_free_form_ = true;
    } else if (!is_one_of(keyword,
                          {"",           "g",         "o",     "s",     "mg",       "usemtl",   "mtllib",
                           "usemap",     "maplib",    "vp",    "vc",    "vw",       "t",        "cstype",
                           "deg",        "bmat",      "step",  "parm",  "trim",     "hole",     "scrv",
                           "sp",         "end",       "con",   "bevel", "c_interp", "d_interp", "lod",
                           "shadow_obj", "trace_obj", "ctech", "stech"})) {
      // Passing over a damaged vertex would shift every later index.
      lines_.expected("an OBJ statement such as v or f", keyword);
    }
  }

  std::size_t read_numbers() {
    lines_.attribute_numbers(numbers_);
    return numbers_.size();
  }

  [[noreturn]] void wrong_count(std::string_view rule) const {
    lines_.refuse(fmt::format("{}, not {}", rule, numbers_.size()));
  }

  void read_point() {
    geometry_.points.push_back(lines_.point());
    if (read_numbers() < 2) return;
    if (numbers_.size() != 3 && numbers_.size() != 4)
      wrong_count("after x y z come a weight or a colour: 1, 3 or 4 numbers");
    set_value(geometry_.colors, geometry_.points.size() - 1, color_from(numbers_));
  }

  /// Reads the corners on a line. Each is v, v/vt, v//vn or v/vt/vn.
  const std::vector<Index>& read_corners(bool of_face) {
    corners_.clear();
    for (std::string_view word = lines_.word(); !word.empty(); word = lines_.word()) {
      const auto take_part = [&word] {
        const std::string_view part = word.substr(0, word.find('/'));
        word.remove_prefix(std::min(word.size(), part.size() + 1));
        return part;
      };
      const std::size_t corner = geometry_.faces.indices().size() + corners_.size();
      corners_.push_back(points_.resolve(take_part(), geometry_.points.size(), lines_));
      if (!of_face || word.empty()) continue;
      refer(geometry_.texture_coordinates, textures_, corner, take_part());
      refer(geometry_.normals, normals_, corner, word);
    }
    if (corners_.empty()) lines_.expected("a vertex index", "");
    return corners_;
  }

  template <std::size_t Size>
  void refer(SiteValues<Size>& attribute, References& references, std::size_t corner, std::string_view word) {
    if (!word.empty())
      set_index(attribute.indices, corner, references.resolve(word, attribute.values.size(), lines_));
  }

  template <std::size_t Size>
  void finish(SiteValues<Size>& attribute, const References& references, std::string_view name) {
    if (attribute.indices.empty()) {
      // No face refers to the values. They are kept only in a point cloud, which has one for each point.
      if (!geometry_.faces.empty() || attribute.values.size() != geometry_.points.size()) attribute = {};
    } else if (attribute.empty()) {
      source_.warn(fmt::format("the faces name {}, but the file has none", name));
    } else {
      references.check(attribute.values.size(), source_);
      attribute.site = Site::corner;
    }
  }

  Source& source_;
  LineReader lines_;
  Geometry geometry_;
  References points_{"vertex"};
  References normals_{"normal"};
  References textures_{"texture coordinate"};
  bool has_free_form_ = false;
  std::string joined_;
  std::vector<double> numbers_;
  std::vector<Index> corners_;
};

Geometry read_obj(Source& source) { return ObjReader(source).read(); }

/// Writes the values of corners as they are, and those of points one for each point.
template <std::size_t Size>
void write_values(Sink& sink, std::string_view keyword, const SiteValues<Size>& attribute,
                  const Geometry& geometry) {
  if (attribute.empty()) return;
  const bool by_point = attribute.site == Site::point;
  for (std::size_t i = 0; i < (by_point ? geometry.points.size() : attribute.values.size()); ++i) {
    const auto* value = by_point ? attribute.find(i) : &attribute.values[i];
    sink.text(keyword).numbers(value != nullptr ? *value : std::array<double, Size>{}).text("\n");
  }
}

/// The index that OBJ writes for a corner's value, counted from 1; 0 if the corner has none.
template <std::size_t Size>
std::size_t reference(const SiteValues<Size>& attribute, std::size_t corner, Index point) {
  const auto* value = attribute.find(attribute.site == Site::point ? point : corner);
  if (value == nullptr) return 0;
  return 1 +
         (attribute.site == Site::point ? point : static_cast<std::size_t>(value - attribute.values.data()));
}

void write_obj(Sink& sink, Output& output) {
  const Geometry& geometry = output.geometry;
  for (std::size_t point = 0; point < geometry.points.size(); ++point) {
    sink.text("v ").numbers(geometry.points[point]);
    if (const Color* color = output.colors.find(point)) sink.text(" ").numbers({color->data(), 3});
    sink.text("\n");
  }
  write_values(sink, "vt ", output.texture_coordinates, geometry);
  write_values(sink, "vn ", output.normals, geometry);
  std::size_t corner = 0;
  for (const auto face : geometry.faces) {
    sink.text("f");
    for (const Index point : face) {
      const std::size_t texture = reference(output.texture_coordinates, corner, point);
      const std::size_t normal = reference(output.normals, corner++, point);
      sink.text(" ").integer(point + 1);
      if (texture != 0) sink.text("/").integer(texture);
      if (normal != 0) sink.text(texture != 0 ? "/" : "//").integer(normal);
    }
    sink.text("\n");
  }
  for (const auto line : geometry.lines) sink.text("l").indices(line, 1).text("\n");
}

}  // namespace

extern const Format obj_format{".obj",
                               read_obj,
                               write_obj,
                               {.faces = true,
                                .lines = true,
                                .opacity = false,
                                .normals = on_points | on_corners | on_some,
                                .texture_coordinates = on_points | on_corners | on_some,
                                .colors = on_points | on_some}};

}  // namespace edgecase::detail::io
