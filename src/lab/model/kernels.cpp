#include "edgecase/lab/model/kernels.hpp"

#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "edgecase/lab/plugins/plugins.hpp"
#include "edgecase/lab/unsupported.hpp"
#include "edgecase/peers/cgal_kernel.hpp"
#include "edgecase/predicates/epsilon.hpp"
#include "edgecase/predicates/exact.hpp"
#include "edgecase/predicates/expansion.hpp"

namespace edgecase {
namespace {

template <Kernel K>
AnyKernel inlined(const Settings& /*settings*/) {
  return K{};
}

template <Kernel K>
AnyKernel at_run_time(const Settings& /*settings*/) {
  return std::make_shared<Erased<K>>(K{});
}

Pivot pivot_of(const Settings& settings) {
  return is_set_to(settings, "pivot", "first") ? Pivot::first : Pivot::last;
}

template <std::floating_point Real>
AnyKernel floating(const Settings& settings) {
  if (pivot_of(settings) == Pivot::first) return at_run_time<FloatKernel<Real, Pivot::first>>(settings);
  if constexpr (std::same_as<Real, double>) {
    return Float64();
  } else {
    return at_run_time<FloatKernel<Real>>(settings);
  }
}

AnyKernel with_tolerance(const Settings& settings) {
  const Epsilon kernel(positive_or(settings, "epsilon", Epsilon::default_tolerance), pivot_of(settings));
  return std::make_shared<Erased<Epsilon>>(kernel);
}

template <std::floating_point Real>
double value_in(const Predicate& predicate, std::span<const double> arguments, const Settings& settings) {
  return pivot_of(settings) == Pivot::first ? FloatKernel<Real, Pivot::first>().value(predicate, arguments)
                                            : FloatKernel<Real>().value(predicate, arguments);
}

Rounded round_to_float(std::span<const Point3> points, const Settings& /*settings*/) {
  Rounded rounded{{points.begin(), points.end()}, std::identity()};
  for (Point3& point : rounded.points) {
    for (double& coordinate : point) {
      if (std::abs(coordinate) > std::numeric_limits<float>::max()) {
        throw Unsupported(fmt::format("the coordinate {} is too large for a float", coordinate));
      }
      coordinate = static_cast<float>(coordinate);
    }
  }
  return rounded;
}

SnapGrid grid_for(std::span<const Point3> points, const Settings& settings) {
  if (!settings.contains("grid")) return SnapGrid::fit(points);
  try {
    return SnapGrid::with_spacing(points, parse_positive(settings.at("grid"), "grid"));
  } catch (const std::invalid_argument& too_fine) {
    throw Unsupported(too_fine.what());
  }
}

Rounded round_to_grid(std::span<const Point3> points, const Settings& settings) {
  const SnapGrid grid = grid_for(points, settings);
  Rounded rounded{{}, [grid](const Point3& point) { return grid.from_lattice(point); }, grid};
  rounded.points.reserve(points.size());
  for (const Point3& point : points) rounded.points.push_back(grid.to_lattice(point));
  return rounded;
}

std::vector<KernelEntry> built_in_kernels() {
  const Setting pivot =
      choice_setting("pivot", {"last", "first"}, "the point that is subtracted from the others");
  return {
      {"float32",
       "rounds the input to floats, and computes in them; promises nothing",
       Promise::none,
       floating<float>,
       {pivot},
       round_to_float,
       value_in<float>,
       true},
      {"float64",
       "the textbook determinant in doubles; promises nothing",
       Promise::none,
       floating<double>,
       {pivot},
       nullptr,
       value_in<double>},
      {"epsilon",
       "float64, with a small determinant called zero; promises nothing",
       Promise::none,
       with_tolerance,
       {positive_setting("epsilon", fmt::format("the largest magnitude that is called zero (default: {})",
                                                Epsilon::default_tolerance)),
        pivot},
       nullptr,
       value_in<double>},
      {"expansion", "Shewchuk's staged expansions; exact within a range of exponents", Promise::exact,
       at_run_time<Expansion>},
      {"adaptive", "a filter, then fixed-width integers, then GMP; exact for every finite double",
       Promise::exact, inlined<Adaptive>},
      {"snap",
       "rounds the input to a 30-bit grid; exact on the rounded input",
       Promise::rounded,
       inlined<Snap>,
       {positive_setting("grid", "the grid's spacing (default: the finest power of two that fits)")},
       round_to_grid},
      {"exact", "GMP throughout; the slow reference", Promise::exact, at_run_time<Exact>},
      {"cgal", "CGAL's filtered kernel; exact", Promise::exact, at_run_time<CgalKernel>},
  };
}

}  // namespace

SharedKernel erased(const AnyKernel& kernel) {
  return std::visit(
      []<std::copyable Held>(const Held& held) -> SharedKernel {
        if constexpr (std::same_as<Held, SharedKernel>) {
          return held;
        } else {
          return std::make_shared<Erased<Held>>(held);
        }
      },
      kernel);
}

std::span<const KernelEntry> kernels() {
  static const std::vector<KernelEntry> registry = with_plugins(built_in_kernels(), plugins());
  return registry;
}

bool has_simd_form(std::string_view kernel) {
  return kernel == "float64" || kernel == "adaptive" || kernel == "snap";
}

}  // namespace edgecase
