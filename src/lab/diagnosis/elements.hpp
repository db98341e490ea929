#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "edgecase/lab/trial/trial.hpp"

namespace edgecase {

/// The geometry with the trial's settings and companion.
Input input_with(const Trial& trial, Geometry geometry);

/// The trial with the case's settings and companion.
Trial trial_for(Trial trial, const Input& input);

/// What a case is made of, and can lose one by one.
struct Element {
  /// A corner is a point of polygons, which leaves its rings. A vertex is a point of a solid, which falls on
  /// a neighbour.
  enum Kind { point, face, segment, step, corner, vertex };

  Kind kind;
  /// The geometry or the companion.
  Geometry Input::*of = &Input::geometry;

  bool operator==(const Element&) const = default;
};

/// The kinds of element in this workload's inputs.
std::vector<Element> elements_of(const Workload& workload);

std::size_t count_of(Element element, const Input& input);

/// The case with only these of its elements, given by their rising positions. Points that only the other
/// faces or segments used go too.
Input keeping(Element element, const Input& input, const std::vector<std::size_t>& kept);

/// "5 points", or "4 faces, 2 steps".
std::string describe_input(const Workload& workload, const Input& input);

}  // namespace edgecase
