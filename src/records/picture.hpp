#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "edgecase/checks/violation.hpp"
#include "edgecase/records/json.hpp"
#include "edgecase/topology/geometry.hpp"

namespace edgecase {

/// A trial's input and output, or an excerpt of both, for the report to draw. Attributes are not kept.
struct Picture {
  /// A larger trial is not kept whole.
  static constexpr std::size_t most_points = 5000;

  Geometry input, companion, output;
  /// In an excerpt, the index that each of `input.points` has in the whole input. Otherwise empty.
  std::vector<Index> input_indices = {};

  std::size_t size() const { return input.points.size() + companion.points.size() + output.points.size(); }
  /// Where a point of the whole input is in `input.points`, if it is there.
  std::optional<Index> position_of(Index index) const;
};

/// The violation to mark in a failure's drawing: the first that names input points. Null if none does.
const Violation* drawn_violation(const Violations& violations);

/// The witness's first points, and a bounded number of the points, faces and edges nearest to them. A face
/// with holes or many corners counts as its edges. Coordinates are kept to the bit. Time is linear.
Picture excerpt_of(const Picture& whole, std::span<const Index> witness);

/// Null for a picture with too many points, or with one that is not finite.
Json to_json(const Picture& picture);

/// Empty for null, and for JSON that is not a valid picture.
std::optional<Picture> picture_from_json(const Json& json);

}  // namespace edgecase
