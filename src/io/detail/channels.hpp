#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "edgecase/topology/geometry.hpp"

// PLY and point lists give each element as a row of named numbers. A channel is one that we read, such as
// `nx`.
namespace edgecase::detail::io {

enum Channel : std::size_t {
  channel_x = 0,
  channel_normal = 3,
  channel_color = 6,
  channel_opacity = 9,
  channel_texture = 10,
  channel_count = 12
};

inline constexpr std::array<std::string_view, channel_count> channel_names{
    "x", "y", "z", "nx", "ny", "nz", "red", "green", "blue", "alpha", "s", "t"};

using ChannelValues = std::array<double, channel_count>;

/// Which column holds each channel.
struct Channels {
  std::array<std::optional<std::size_t>, channel_count> column{};
  /// A coordinate for which two columns have the same name, if any.
  std::optional<std::size_t> repeated{};

  bool has(std::size_t channel) const { return column[channel].has_value(); }
  std::size_t size() const;
};

/// Matches names in any case, with or without a unit ("X (m)", "pos_x", "Easting"). An attribute counts only
/// when all its numbers are there.
Channels find_channels(std::span<const std::string_view> names);

/// Gives a point or a face those attributes that the channels hold.
void set_attributes(Geometry& geometry, Site site, std::size_t element, const Channels& channels,
                    const ChannelValues& values);

/// Whether the word is a common unit of length or angle.
bool is_unit(std::string_view word);

/// The text without its parts in round or square brackets.
std::string without_brackets(std::string_view text);

}  // namespace edgecase::detail::io
