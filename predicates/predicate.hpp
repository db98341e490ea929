#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include "edgecase/predicates/detail/filter.hpp"
#include "edgecase/predicates/detail/program.hpp"

namespace edgecase {

/// The part of a kernel that gave an answer.
enum class Stage : std::uint8_t {
  /// The kernel does not say.
  unreported,
  /// Floating point, with no error bound.
  floating_point,
  /// Floating point, proved right by an error bound.
  filter,
  /// The same, at a second attempt, on coordinates scaled by a power of two.
  scaled_filter,
  /// Fixed-width integers, with one machine word for each coordinate, and with two.
  narrow_integers,
  wide_integers,
  gmp,
  /// Shewchuk's stages B, C and D.
  expansion_of_differences,
  expansion_corrected,
  expansion_in_full,
};

inline constexpr std::size_t stage_count = static_cast<std::size_t>(Stage::expansion_in_full) + 1;

/// The enumerator's name.
std::string_view name_of(Stage stage);

struct Decision {
  Sign sign;
  Stage stage;
};

/// Thrown by a kernel that cannot answer a call within its promise.
class UnsupportedQuery : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A `Polynomial` at run time. There is one for each, `predicate_of<P>`, so its address identifies it.
/// `arguments` are the coordinates of a call, point after point; a wrong number throws std::invalid_argument.
class Predicate {
 public:
  /// What `predicate_of` compiles for each polynomial.
  struct Code {
    std::span<const detail::Step> program;
    int degree;
    /// The predicate's position in `classic_predicates()`, or -1.
    int classic;
    detail::Estimate (*estimate)(const double*);
    Decision (*adaptive)(const double*);
  };

  constexpr Predicate(std::string_view name, std::size_t dimension, std::size_t arity, const Code& code)
      : name_(name), dimension_(dimension), arity_(arity), code_(code) {}
  Predicate(const Predicate&) = delete;
  Predicate& operator=(const Predicate&) = delete;

  std::string_view name() const { return name_; }
  std::size_t dimension() const { return dimension_; }
  std::size_t arity() const { return arity_; }
  std::size_t coordinates() const { return dimension_ * arity_; }

  /// The polynomial in plain doubles, as `Float64` computes it.
  double value(std::span<const double> arguments) const;

  /// How far `value` can be from the truth, by the filter of `Adaptive`. Infinite after an overflow.
  double error_bound(std::span<const double> arguments) const;

  /// The exact sign, as `Adaptive` decides it.
  Sign exact_sign(std::span<const double> arguments) const { return code_.adaptive(checked(arguments)).sign; }

  /// The exact value in decimal scientific notation: every digit, or rounded to `significant_digits`.
  std::string exact_value(std::span<const double> arguments, std::size_t significant_digits = 0) const;

  /// Evaluates the polynomial in a kernel's own number type, which must be constructible from a double.
  template <Number T>
  T evaluate(std::span<const double> arguments) const {
    return detail::interpret<T>(code_.program, {checked(arguments), coordinates()});
  }

  /// For the library's kernels.
  const Code& code() const { return code_; }
  const double* checked(std::span<const double> arguments) const {
    if (arguments.size() != coordinates()) refuse(arguments.size());
    return arguments.data();
  }

 private:
  [[noreturn]] void refuse(std::size_t given) const;

  std::string_view name_;
  std::size_t dimension_, arity_;
  Code code_;
};

/// orient2d, orient3d, incircle and insphere.
std::span<const Predicate* const> classic_predicates();

/// The classic predicate with this name, or null.
const Predicate* find_classic_predicate(std::string_view name);

namespace detail {

/// Calls `visitor` with the polynomial of one of the classic predicates. Throws UnsupportedQuery for another.
auto visit_classic(const Predicate& predicate, const auto& visitor) {
  switch (predicate.code().classic) {
    case 0:
      return visitor(Orient2d{});
    case 1:
      return visitor(Orient3d{});
    case 2:
      return visitor(Incircle{});
    case 3:
      return visitor(Insphere{});
    default:
      throw UnsupportedQuery("this kernel has no predicate " + std::string(predicate.name()));
  }
}

/// Makes a run-time call through the matching one of the kernel's four members.
template <Kernel K>
Sign call_classic(const K& kernel, const Predicate& predicate, std::span<const double> arguments) {
  const volatile double* const x = predicate.checked(arguments);  // as in load_singly
  const auto coordinate = [x](std::size_t i) -> double { return x[i]; };
  return visit_classic(predicate, [&]<Polynomial P>(P) {
    return with_points<P>(coordinate,
                          [&](const auto&... points) { return call_member<P>(kernel, points...); });
  });
}

}  // namespace detail
}  // namespace edgecase
