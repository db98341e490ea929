#pragma once

#include <cstddef>
#include <filesystem>
#include <vector>

#include "edgecase/io/input_error.hpp"

namespace edgecase {

struct GreyImage {
  std::size_t columns = 0;
  /// From 0 (black) to 1 (white), row by row from the bottom, as texture coordinates count.
  std::vector<float> texels;
};

inline constexpr std::size_t max_texels = std::size_t{1} << 26;

/// Reads PNG, JPEG or PGM at its own bit depth, and tells the format by the content. Colour becomes its luma,
/// and opacity is ignored. Every refusal is an InputError.
GreyImage read_grey_image(const std::filesystem::path& path);

}  // namespace edgecase
