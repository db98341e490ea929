#pragma once

#include <cstddef>
#include <vector>

#include "edgecase/lab/trial/trial.hpp"

namespace edgecase {

/// The input made of this geometry and the trial's settings and second geometry.
Input input_with(const Trial& trial, Geometry geometry);

/// The trial with the input's settings and second geometry in place of its own.
Trial trial_for(Trial trial, const Input& input);

/// A kind of element that the shrinker can remove from an input, one at a time.
struct Element {
  /// A `corner` is a point of a polygon, and is removed from its rings. A `vertex` is a point of a solid, and
  /// is collapsed onto a neighbour.
  enum Kind { point, face, segment, step, corner, vertex };

  Kind kind;
  /// Which of the input's two geometries has these elements.
  Geometry Input::*of = &Input::geometry;

  bool operator==(const Element&) const = default;
};

/// The kinds of element in this workload's inputs.
std::vector<Element> elements_of(const Workload& workload);

std::size_t count_of(Element element, const Input& input);

/// The input with only the elements at the positions `kept`, which are ascending. Points that only the
/// removed faces or segments used are removed too.
Input keeping(Element element, const Input& input, const std::vector<std::size_t>& kept);

/// "5 points", or "4 faces, 2 steps".
std::string describe_input(const Workload& workload, const Input& input);

}  // namespace edgecase
