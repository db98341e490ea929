#pragma once

// A polynomial as data: the straight-line program that its `evaluate` runs, recorded at compile time.

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <vector>

#include "edgecase/predicates/detail/arguments.hpp"

namespace edgecase::detail {

enum class Operation : std::uint8_t { add, subtract, multiply };

/// Values are numbered: first the coordinates, then the result of each step. The last is the polynomial.
struct Step {
  Operation operation = Operation::add;
  std::uint16_t left = 0, right = 0;

  constexpr bool operator==(const Step&) const = default;
};

inline constexpr std::size_t max_program_steps = 1024;

struct Recording {
  std::size_t coordinates = 0;
  std::size_t size = 0;
  std::array<Step, max_program_steps> steps{};
};

/// A `Number` that records each operation on it as a step. A repeated step is recorded once.
struct Recorded {
  Recording* recording;
  std::uint16_t value;

  constexpr Recorded then(Operation operation, Recorded right) const {
    const Step step{operation, value, right.value};
    std::size_t index = 0;
    while (index < recording->size && recording->steps[index] != step) ++index;
    if (index == recording->size) recording->steps.at(recording->size++) = step;
    return {recording, static_cast<std::uint16_t>(recording->coordinates + index)};
  }
  constexpr Recorded operator+(Recorded right) const { return then(Operation::add, right); }
  constexpr Recorded operator-(Recorded right) const { return then(Operation::subtract, right); }
  constexpr Recorded operator*(Recorded right) const { return then(Operation::multiply, right); }
};

/// Drops the steps that `result` does not depend on.
constexpr Recording without_dead_steps(std::size_t result, const Recording& all) {
  std::array<std::uint16_t, 2 * max_program_steps> is_used{}, renumbered{};
  is_used[result] = 1;
  for (std::size_t value = result; value >= all.coordinates; --value) {
    const Step& step = all.steps[value - all.coordinates];
    if (is_used[value] != 0) is_used[step.left] = is_used[step.right] = 1;
  }
  Recording kept{.coordinates = all.coordinates};
  for (std::size_t value = 0; value <= result; ++value) {
    renumbered[value] = static_cast<std::uint16_t>(std::min(value, all.coordinates) + kept.size);
    if (value < all.coordinates || is_used[value] == 0) continue;
    const Step& step = all.steps[value - all.coordinates];
    kept.steps[kept.size++] = {step.operation, renumbered[step.left], renumbered[step.right]};
  }
  return kept;
}

template <Polynomial P>
constexpr Recording record() {
  Recording recording{.coordinates = coordinate_count<P>};
  const Recorded result = evaluate<P>([&](std::size_t i) {
    return Recorded{&recording, static_cast<std::uint16_t>(i)};
  });
  if (result.value < recording.coordinates) throw std::logic_error("a polynomial needs an operation");
  return without_dead_steps(result.value, recording);
}

template <Polynomial P>
inline constexpr auto program = [] {
  constexpr Recording recording = record<P>();
  std::array<Step, recording.size> steps{};
  std::copy_n(recording.steps.begin(), steps.size(), steps.begin());
  return steps;
}();

/// Runs a program in the type that `convert` makes of a double, with the operations of the compiled
/// polynomial.
template <std::invocable<double> Convert>
auto interpret(std::span<const Step> steps, std::span<const double> coordinates, const Convert& convert) {
  using T = std::invoke_result_t<Convert, double>;
  std::vector<T> values;
  values.reserve(coordinates.size() + steps.size());
  for (const double coordinate : coordinates) values.push_back(convert(coordinate));
  for (const auto [operation, left, right] : steps) {
    if (operation == Operation::add) {
      values.push_back(values[left] + values[right]);
    } else if (operation == Operation::subtract) {
      values.push_back(values[left] - values[right]);
    } else {
      values.push_back(values[left] * values[right]);
    }
  }
  return T(std::move(values.back()));
}

template <Number T>
T interpret(std::span<const Step> steps, std::span<const double> coordinates) {
  return interpret(steps, coordinates, [](double coordinate) { return static_cast<T>(coordinate); });
}

}  // namespace edgecase::detail
