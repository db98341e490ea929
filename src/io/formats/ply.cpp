// Stanford's PLY, as text and in binary of either byte order.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include <fmt/core.h>

#include "edgecase/io/detail/attributes.hpp"
#include "edgecase/io/formats/format.hpp"

namespace edgecase::detail::io {
namespace {

class PlyWriter {
 public:
  PlyWriter(Sink& sink, const Output& output)
      : sink_(sink),
        output_(output),
        faces_(output.geometry.faces),
        has_corner_texture_(output.texture_coordinates.site == Site::corner),
        has_short_lists_(
            std::ranges::all_of(faces_, [](auto face) { return 2 * face.size() <= UINT8_MAX; })) {}

  void write() {
    const Row points{Site::point, output_.channels(Site::point), are_byte_colors(output_.colors)};
    const Row faces{Site::face, output_.channels(Site::face), are_byte_colors(output_.face_colors)};
    write_header(points, faces);
    for (std::size_t point = 0; point < output_.geometry.points.size(); ++point) finish_row(points, point);
    for (std::size_t face = 0; face < faces_.size(); ++face) {
      put_length(faces_[face].size());
      for (const Index point : faces_[face]) put(point);
      if (has_corner_texture_) {
        put_length(2 * faces_[face].size());
        for (Index corner = faces_.start(face); corner < faces_.start(face + 1); ++corner) {
          for (const double number : *output_.texture_coordinates.find(corner)) put(number);
        }
      }
      finish_row(faces, face);
    }
  }

 private:
  struct Row {
    Site site;
    std::vector<std::size_t> channels;
    bool has_byte_colors;

    bool is_byte(std::size_t channel) const {
      return has_byte_colors && channel >= channel_color && channel <= channel_opacity;
    }
  };

  void write_header(const Row& points, const Row& faces) {
    constexpr std::array formats{"ascii", "binary_little_endian", "binary_big_endian"};
    sink_.text(fmt::format("ply\nformat {} 1.0\nelement vertex {}\n",
                           formats[static_cast<std::size_t>(output_.encoding)],
                           output_.geometry.points.size()));
    declare(points);
    if (!faces_.empty()) {
      const std::string_view length = has_short_lists_ ? "uchar" : "int";
      sink_.text(
          fmt::format("element face {}\nproperty list {} int vertex_indices\n", faces_.size(), length));
      if (has_corner_texture_) sink_.text(fmt::format("property list {} double texcoord\n", length));
      declare(faces);
    }
    sink_.text("end_header\n");
  }

  void declare(const Row& row) {
    for (const std::size_t channel : row.channels) {
      sink_.text(row.is_byte(channel) ? "property uchar " : "property double ")
          .text(channel_names[channel])
          .text("\n");
    }
  }

  template <Scalar Value>
  void put(Value value) {
    if (output_.encoding != Encoding::text) {
      sink_.binary(value, output_.byte_order());
    } else if constexpr (std::integral<Value>) {
      sink_.text(std::exchange(separator_, " ")).integer(value);
    } else {
      sink_.text(std::exchange(separator_, " ")).number(value);
    }
  }

  void put_length(std::size_t length) {
    has_short_lists_ ? put(static_cast<std::uint8_t>(length)) : put(static_cast<std::uint32_t>(length));
  }

  void finish_row(const Row& row, std::size_t element) {
    const ChannelValues values = output_.values(row.site, element);
    for (const std::size_t channel : row.channels) {
      row.is_byte(channel) ? put(static_cast<std::uint8_t>(std::round(values[channel] * 255)))
                           : put(values[channel]);
    }
    if (output_.encoding == Encoding::text) sink_.text("\n");
    separator_ = "";
  }

  Sink& sink_;
  const Output& output_;
  const IndexLists& faces_;
  bool has_corner_texture_;
  bool has_short_lists_;
  std::string_view separator_;
};

void write_ply(Sink& sink, Output& output) { PlyWriter(sink, output).write(); }

}  // namespace

extern const Format ply_format{".ply",
                               ply::read,
                               write_ply,
                               {.faces = true,
                                .normals = on_points | on_faces,
                                .texture_coordinates = on_points | on_corners,
                                .colors = on_points,
                                .face_colors = on_faces},
                               Encoding::big_endian};

}  // namespace edgecase::detail::io
