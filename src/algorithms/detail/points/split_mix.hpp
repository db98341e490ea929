#pragma once

#include <cstdint>

namespace edgecase::detail {

/// A bijection whose output looks random: the only source of chance in the algorithms, and the same on every
/// machine. The constants are those of SplitMix64.
constexpr std::uint64_t split_mix(std::uint64_t bits) {
  bits += 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

}  // namespace edgecase::detail
