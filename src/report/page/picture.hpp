#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace edgecase::reporting {

std::string base64(std::string_view bytes);

/// `pixels` go row by row from the bottom. They index `palette`, whose colours are 0xRRGGBB.
std::string png_data_url(std::size_t width, std::span<const std::uint8_t> pixels,
                         std::span<const std::uint32_t> palette);

}  // namespace edgecase::reporting
