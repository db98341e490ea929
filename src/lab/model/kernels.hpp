#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "edgecase/lab/harness.hpp"

namespace edgecase {

using SharedKernel = std::shared_ptr<const RuntimeKernel>;

using detail::AnyKernel;

/// The same kernel behind the run-time interface, where its calls can be watched.
SharedKernel erased(const AnyKernel& kernel);

/// An input as a kernel rounded it.
struct Rounded {
  /// What the algorithm and the check see. They may differ from the rounded points by a scale and a
  /// translation.
  std::vector<Point3> points;
  /// Maps one of `points` back to the input's scale and origin.
  std::function<Point3(const Point3&)> to_input_frame;
  /// The grid, if they were rounded to one.
  std::optional<SnapGrid> grid = {};
};

struct KernelEntry {
  std::string_view name;
  std::string_view summary;
  Promise promise;
  AnyKernel (*make)(const Settings&);
  std::vector<Setting> settings = {};
  /// Null when the kernel takes points as they are. Throws Unsupported for an input that it cannot round.
  Rounded (*round)(std::span<const Point3>, const Settings&) = nullptr;
  /// The predicate's value as the kernel computes it. Null unless the kernel trusts a floating-point value.
  double (*value)(const Predicate&, std::span<const double>, const Settings&) = nullptr;
  /// Whether `construct=float` computes in floats under this kernel, and not in doubles.
  bool computes_in_floats = false;
};

std::span<const KernelEntry> kernels();

/// Whether an algorithm that has this kernel compiled in can ask it for several signs at once.
bool has_simd_form(std::string_view kernel);

}  // namespace edgecase
