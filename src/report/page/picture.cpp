#include "edgecase/report/page/picture.hpp"

#include <stdexcept>
#include <vector>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <png.h>

namespace edgecase::reporting {

std::string base64(std::string_view bytes) {
  namespace iterators = boost::archive::iterators;
  using Base64 = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
  return std::string(Base64(bytes.data()), Base64(bytes.data() + bytes.size())) +
         std::string((3 - bytes.size() % 3) % 3, '=');
}

std::string png_data_url(std::size_t width, std::span<const std::uint8_t> pixels,
                         std::span<const std::uint32_t> palette) {
  std::vector<std::uint8_t> colours;
  for (const std::uint32_t colour : palette) {
    for (const int shift : {16, 8, 0}) colours.push_back(static_cast<std::uint8_t>(colour >> shift));
  }
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = static_cast<png_uint_32>(width);
  image.height = static_cast<png_uint_32>(pixels.size() / width);
  image.format = PNG_FORMAT_RGB_COLORMAP;
  image.colormap_entries = static_cast<png_uint_32>(palette.size());
  // Room for pixels that do not compress, with a filter byte for each row, the palette and the framing.
  png_alloc_size_t size = 3 * pixels.size() + 2048;
  std::string bytes(size, '\0');
  const png_int_32 bottom_up = -static_cast<png_int_32>(width);
  if (png_image_write_to_memory(&image, bytes.data(), &size, 0, pixels.data(), bottom_up, colours.data()) ==
      0) {
    throw std::runtime_error(std::string("cannot encode a picture: ") + image.message);
  }
  return "data:image/png;base64," + base64({bytes.data(), size});
}

}  // namespace edgecase::reporting
