#include "edgecase/predicates/expansion.hpp"

#include <array>
#include <cmath>
#include <memory_resource>
#include <optional>
#include <string>

#include "edgecase/predicates/detail/expansion_arithmetic.hpp"

namespace edgecase {
namespace {

using namespace detail;

/// The memory and the settings that all values of one call share.
struct Workspace {
  std::pmr::monotonic_buffer_resource arena;
  bool keeps_tails = false;
  bool has_lost_a_tail = false;
};

/// An expansion for stages B and D. It is exact, except that in stage B, where the workspace keeps no tails,
/// a difference of two coordinates is rounded.
class Staged {
 public:
  Staged(double coordinate, Workspace& workspace) : coordinate_(coordinate), workspace_(&workspace) {}

  Staged operator+(const Staged& right) const { return {sum() + right.sum(), workspace_}; }
  Staged operator*(const Staged& right) const { return {sum() * right.sum(), workspace_}; }
  Staged operator-(const Staged& right) const {
    if (sum_ || right.sum_) return {sum() - right.sum(), workspace_};
    HeadAndTail leaf = two_sum(coordinate_, -right.coordinate_);
    if (!workspace_->keeps_tails) {
      workspace_->has_lost_a_tail |= leaf.tail != 0;
      leaf.tail = 0;
    }
    return {DoubleSum(leaf, workspace_->arena), workspace_};
  }

  DoubleSum sum() const { return sum_ ? *sum_ : DoubleSum({coordinate_, 0}, workspace_->arena); }

 private:
  Staged(const DoubleSum& sum, Workspace* workspace) : sum_(sum), workspace_(workspace) {}

  double coordinate_ = 0;
  std::optional<DoubleSum> sum_;
  Workspace* workspace_;
};

/// For stage C: a value on the rounded differences, and its first-order change when their tails are put back.
struct Corrected {
  double value;
  double correction = 0;
  bool is_coordinate = false;

  Corrected operator+(const Corrected& right) const {
    return {value + right.value, correction + right.correction};
  }
  Corrected operator-(const Corrected& right) const {
    if (!is_coordinate || !right.is_coordinate) return {value - right.value, correction - right.correction};
    const HeadAndTail leaf = two_sum(value, -right.value);
    return {leaf.head, leaf.tail};
  }
  Corrected operator*(const Corrected& right) const {
    return {value * right.value, correction * right.value + value * right.correction};
  }
};

/// `evaluate(convert)` is the polynomial in the type that `convert` makes of a coordinate.
Decision decide_in_stages(int degree, const auto& evaluate) {
  const Tracked first = evaluate([](double x) { return Tracked(x); });
  if (first.is_certain() || first.permanent == 0) return {sign_of(first.value), Stage::filter};

  std::array<std::byte, 16384> buffer;
  Workspace workspace{std::pmr::monotonic_buffer_resource(buffer.data(), buffer.size())};
  const auto expand = [&] { return evaluate([&](double x) { return Staged(x, workspace); }).sum(); };

  // Each term is a product of d leaves, and the tail of each is at most u times its head.
  const DoubleSum of_heads = expand();
  const double second = of_heads.approximation();
  if (!workspace.has_lost_a_tail ||
      std::abs(second) > degree * unit_roundoff * rounding_slack * first.permanent) {
    return {sign_of(second), Stage::expansion_of_differences};
  }

  // The terms with two tails come to d (d - 1) / 2 times u^2 of the permanent. Those with one come to d u of
  // it, and each passes through at most twice the k roundings of the plain value.
  const double correction = evaluate([](double x) { return Corrected{x, 0, true}; }).correction;
  const double third = (of_heads + DoubleSum({correction, 0}, workspace.arena)).approximation();
  const double second_order = degree * ((degree - 1) / 2.0 + 2 * first.roundings);
  if (std::abs(third) > second_order * unit_roundoff * unit_roundoff * rounding_slack * first.permanent) {
    return {sign_of(third), Stage::expansion_corrected};
  }

  workspace.keeps_tails = true;
  return {sign_of(expand().approximation()), Stage::expansion_in_full};
}

}  // namespace

Decision Expansion::decide(const Predicate& predicate, std::span<const double> arguments) const {
  const double* const x = predicate.checked(arguments);
  const Predicate::Code& code = predicate.code();
  if (const SafeRange range(code.degree); !range.holds(arguments)) {
    throw UnsupportedQuery("expansions are exact in " + std::string(predicate.name()) +
                           " only for coordinates that are zero or of magnitude from 2^" +
                           std::to_string(range.lowest) + " to below 2^" + std::to_string(range.highest));
  }
  if (code.classic < 0) {
    return decide_in_stages(code.degree,
                            [&](const auto& convert) { return interpret(code.program, arguments, convert); });
  }
  return visit_classic(predicate, [&]<Polynomial P>(P) {
    return decide_in_stages(code.degree, [&](const auto& convert) {
      return evaluate<P>([&](std::size_t i) { return convert(x[i]); });
    });
  });
}

}  // namespace edgecase
