#pragma once

#include <concepts>
#include <span>
#include <utility>

#include "edgecase/predicates/detail/exact_stages.hpp"
#include "edgecase/predicates/predicate.hpp"

namespace edgecase {
namespace detail {

template <Polynomial P>
Estimate estimate_from(const double* arguments) {
  return estimate<P>(load_singly<P>(arguments));
}

template <Polynomial P>
Decision decide_from(const double* arguments) {
  const Estimate first = estimate<P>(load_singly<P>(arguments));
  if (first.is_certain<P>()) [[likely]] {
    return {first.sign(), Stage::filter};
  }
  return decide_beyond_filter<P>(load<P>(arguments));
}

template <Polynomial P>
inline constexpr int classic_index = std::same_as<P, Orient2d>   ? 0
                                     : std::same_as<P, Orient3d> ? 1
                                     : std::same_as<P, Incircle> ? 2
                                     : std::same_as<P, Insphere> ? 3
                                                                 : -1;

}  // namespace detail

template <Polynomial P>
inline constexpr Predicate predicate_of{
    P::name,
    P::dimension,
    P::arity,
    {detail::program<P>, detail::error_bound<P>.result.degree, detail::classic_index<P>,
     detail::estimate_from<P>, detail::decide_from<P>}};

/// A kernel chosen at run time. Every call goes through `decide`, so one instantiation of an algorithm serves
/// any number of kernels, and a decorator sees the calls of every predicate. Pass it by reference.
class RuntimeKernel : public detail::ClassicPredicates<RuntimeKernel> {
 public:
  virtual ~RuntimeKernel() = default;

  /// `arguments` are the coordinates, point after point.
  virtual Sign decide(const Predicate& predicate, std::span<const double> arguments) const = 0;

  /// The same answer, with the stage that gave it.
  virtual Decision decide_with_stage(const Predicate& predicate, std::span<const double> arguments) const {
    return {decide(predicate, arguments), Stage::unreported};
  }

  /// See `trusts_bounds`.
  virtual bool trusts_bounds() const { return false; }

  template <Polynomial P, class... Points>
    requires ArgumentsOf<P, Points...>
  Sign sign(const Points&... points) const {
    return decide(predicate_of<P>, detail::flatten(points...));
  }
};

/// Whether a sign on new points may be read from their cached error bounds, without asking the kernel. An
/// exact kernel allows it with a member `trusts_bounds()`. An inexact one must not, since the bounds would
/// put its mistakes right.
template <Kernel K>
constexpr bool trusts_bounds(const K& kernel) {
  if constexpr (requires { kernel.trusts_bounds(); }) {
    return kernel.trusts_bounds();
  } else {
    return false;
  }
}

/// A kernel that takes any predicate at run time, as all the library's do.
template <class K>
concept DecidingKernel =
    Kernel<K> && requires(const K& kernel, const Predicate& predicate, std::span<const double> arguments) {
      { kernel.decide(predicate, arguments) } -> std::same_as<Decision>;
    };

/// Wraps any kernel as a `RuntimeKernel`. If it has only the four predicates, others throw UnsupportedQuery.
template <Kernel K>
class Erased final : public RuntimeKernel {
 public:
  explicit Erased(K kernel = K()) : kernel_(std::move(kernel)) {}

  Sign decide(const Predicate& predicate, std::span<const double> arguments) const override {
    return decide_with_stage(predicate, arguments).sign;
  }

  Decision decide_with_stage(const Predicate& predicate, std::span<const double> arguments) const override {
    if constexpr (DecidingKernel<K>) {
      return kernel_.decide(predicate, arguments);
    } else {
      return {detail::call_classic(kernel_, predicate, arguments), Stage::unreported};
    }
  }

  bool trusts_bounds() const override { return edgecase::trusts_bounds(kernel_); }

 private:
  K kernel_;
};

}  // namespace edgecase
