#include "edgecase/io/geometry_file.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "edgecase/io/detail/attributes.hpp"
#include "edgecase/io/detail/line_reader.hpp"
#include "edgecase/io/file.hpp"
#include "edgecase/io/formats/format.hpp"

namespace edgecase {
namespace detail::io {

extern const Format csv_format, obj_format, off_format, ply_format, stl_format, wkt_format, x3d_format,
    xy_format, xyz_format;

namespace {

constexpr std::array all_formats{&csv_format, &obj_format, &off_format, &ply_format, &stl_format,
                                 &wkt_format, &x3d_format, &xy_format,  &xyz_format};

const Format* find_format(const std::filesystem::path& path) {
  const std::string extension = path.extension().string();
  for (const Format* format : all_formats) {
    if (equals_ignoring_case(extension, format->extension)) return format;
  }
  return nullptr;
}

const Format& format_of(const std::filesystem::path& path) {
  if (const Format* format = find_format(path)) return *format;
  const std::string cause = path.has_extension()
                                ? fmt::format("unknown extension {}", quote(path.extension().string()))
                                : "no extension";
  std::string valid;
  for (const Format* format : all_formats) valid.append(valid.empty() ? "" : ", ").append(format->extension);
  throw InputError(fmt::format("{}: {}; the valid ones are {}", path.string(), cause, valid));
}

Geometry read(Source& source, bool may_be_empty = false) {
  Geometry geometry = format_of(source.name()).read(source);
  if (geometry.points.empty() && !may_be_empty) source.refuse("the file holds no geometry");
  if (std::max({geometry.points.size(), geometry.faces.indices().size(), geometry.lines.indices().size()}) >
      max_elements) {
    source.refuse(fmt::format("more than the limit of {} points or corners", max_elements));
  }
  normalise_attributes(geometry, source);
  return geometry;
}

}  // namespace
}  // namespace detail::io

Geometry read_geometry(const std::filesystem::path& path, Warnings* warnings) {
  detail::io::Source source(path, warnings);
  return detail::io::read(source);
}

Geometry read_geometry_or_nothing(const std::filesystem::path& path, Warnings* warnings) {
  detail::io::Source source(path, warnings);
  return detail::io::read(source, true);
}

Geometry parse_geometry(std::string bytes, const std::string& name, Warnings* warnings) {
  detail::io::Source source(std::move(bytes), name, warnings);
  return detail::io::read(source);
}

void write_geometry(const std::filesystem::path& path, const Geometry& geometry, Warnings* warnings,
                    Encoding encoding) {
  require_writable_geometry(path, encoding);
  const detail::io::Format& format = detail::io::format_of(path);
  detail::io::Output output(geometry, format.holds, path.string(), encoding);
  detail::io::Sink sink(path);
  format.write(sink, output);
  sink.commit();
  if (warnings == nullptr) return;
  for (const std::string& loss : output.losses) {
    warnings->push_back(fmt::format("{}: {} cannot hold {}", output.name, format.extension, loss));
  }
}

std::vector<std::string_view> geometry_extensions() {
  std::vector<std::string_view> extensions(detail::io::all_formats.size());
  std::ranges::transform(detail::io::all_formats, extensions.begin(), &detail::io::Format::extension);
  return extensions;
}

bool is_geometry_file(const std::filesystem::path& path) { return detail::io::find_format(path) != nullptr; }

void require_writable_geometry(const std::filesystem::path& path, Encoding encoding) {
  require_writable(path);
  const detail::io::Format& format = detail::io::format_of(path);
  if (encoding > format.last_encoding) {
    throw InputError(fmt::format("{}: {} has no {} form", path.string(), format.extension,
                                 encoding == Encoding::binary ? "binary" : "big-endian"));
  }
}

}  // namespace edgecase
