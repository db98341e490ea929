#pragma once

#include <array>
#include <optional>

#include "edgecase/records/picture.hpp"
#include "edgecase/records/record.hpp"

namespace edgecase::reporting {

/// A record's picture, with what else the record says of its scene in space.
struct Illustration {
  Picture picture;
  /// a, b, c and d of ax + by + cz + d = 0: the `plane` of the record's result, or else of its settings.
  std::optional<std::array<double, 4>> plane = {};
  /// An origin and a direction: the `witness_ray` of its result.
  std::optional<std::array<double, 6>> ray = {};
};

/// As in Illustration.
std::optional<std::array<double, 4>> plane_of(const Record& record);

/// Nothing if the record has no picture, or a damaged one.
std::optional<Illustration> illustration_of(const Record& record);

}  // namespace edgecase::reporting
