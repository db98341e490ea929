#include "edgecase/predicates/batch.hpp"

#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

// As in batch.cpp: Highway 1.0.3 does not compile with this as its baseline.
#define HWY_DISABLED_TARGETS HWY_AVX3_DL
#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "conformance/hard_queries.hpp"
#include "edgecase/predicates/adaptive.hpp"
#include "edgecase/predicates/detail/two_signs.hpp"
#include "edgecase/predicates/runtime_kernel.hpp"
#include "edgecase/predicates/snap.hpp"

namespace edgecase {
namespace {

bool is_same_double(double a, double b) {
  return std::bit_cast<std::uint64_t>(a) == std::bit_cast<std::uint64_t>(b) ||
         (std::isnan(a) && std::isnan(b));
}

/// The first points of `x` are the fixed ones, and the rest the batch.
template <Polynomial P, Kernel K>
void expect_as_one_by_one(const K& kernel, const std::vector<double>& x) {
  constexpr std::size_t fixed = P::dimension * (P::arity - 1);
  std::array<std::vector<double>, P::dimension> axes;
  for (std::size_t i = fixed; i < x.size(); ++i) axes.at(i % P::dimension).push_back(x[i]);
  Columns<P::dimension> points{{}, axes[0].size()};
  std::ranges::transform(axes, points.axes.begin(), [](const auto& axis) { return axis.data(); });

  // One entry more shows a write past the end.
  constexpr auto untouched = static_cast<Sign>(7);
  std::vector<Sign> signs(points.size + 1, untouched), signs_alone = signs;
  std::vector<double> values(points.size + 1, 7);
  const auto check = [&](const auto&, const auto&... others) {
    const auto run = [&](auto... outputs) {
      if constexpr (std::same_as<P, Orient2d>) orient2d_batch(kernel, points, others..., outputs...);
      if constexpr (std::same_as<P, Orient3d>) orient3d_batch(kernel, points, others..., outputs...);
      if constexpr (std::same_as<P, Incircle>) incircle_batch(kernel, points, others..., outputs...);
    };
    run(signs.data(), values.data());
    run(signs_alone.data());
    for (std::size_t i = 0; i < points.size; ++i) {
      ASSERT_EQ(signs[i], detail::call_member<P>(kernel, points[i], others...)) << P::name;
      ASSERT_PRED2(is_same_double, values[i], P::evaluate(points[i], others...)) << P::name;
    }
  };
  detail::with_points<P>([&](std::size_t i) { return i < P::dimension ? 0 : x[i - P::dimension]; }, check);
  EXPECT_EQ(signs, signs_alone);
  EXPECT_EQ(signs.back(), untouched);
  EXPECT_EQ(values.back(), 7);
}

/// Replaces each coordinate by a whole number below `side`.
void move_to_lattice(std::vector<double>& x, std::uint64_t side) {
  for (double& coordinate : x)
    coordinate = static_cast<double>(std::bit_cast<std::uint64_t>(coordinate) % side);
}

template <Polynomial P>
void check_every_size() {
  test::HardQueries queries(2);
  for (std::size_t round = 0; round < 600; ++round) {
    std::vector<double> x = queries.next(P::dimension, P::arity - 1 + round % 30);
    expect_as_one_by_one<P>(Adaptive(), x);
    expect_as_one_by_one<P>(Float64(), x);
    expect_as_one_by_one<P>(Erased<Float32>(), x);
    move_to_lattice(x, round % 2 == 0 ? 3 : 1 << 30);
    expect_as_one_by_one<P>(Snap(), x);
  }
}

TEST(Batch, MatchesSingleCallsAtEverySizeAndVectorWidth) {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    check_every_size<Orient2d>();
    check_every_size<Orient3d>();
    check_every_size<Incircle>();
  }
  hwy::SetSupportedTargetsForTest(0);
}

/// Puts each hard call in each lane, beside an easy one.
template <Polynomial P, Kernel K>
void check_two_signs(const K& kernel) {
  const auto easy = detail::load<P>(std::array{0.0, 0.0, 4.0, 0.0, 0.0, 4.0, 1.0, 1.0}.data());
  test::HardQueries queries(3);
  std::array<int, 2> answers{};
  for (std::size_t round = 0; round < 20'000; ++round) {
    std::vector<double> x = queries.next(P::dimension, P::arity);
    if (std::same_as<K, Snap>) move_to_lattice(x, round % 2 == 0 ? 3 : 1 << 30);
    const Sign sign = detail::with_points<P>(
        [&](std::size_t i) { return x[i]; },
        [&](const auto&... points) { return detail::call_member<P>(kernel, points...); });
    const auto hard = detail::load<P>(x.data());
    const std::optional<unsigned> first = detail::negative_of_two<P, K>(hard, easy);
    const std::optional<unsigned> second = detail::negative_of_two<P, K>(easy, hard);
    ASSERT_EQ(first.has_value(), second.has_value());
    if (!first || !second) continue;
    ASSERT_EQ(*first == 1 ? Sign::negative : Sign::positive, sign) << P::name << ", round " << round;
    ASSERT_EQ(*second, 2 * *first);
    ++answers.at(*first);
  }
  EXPECT_GT(std::min(answers[0], answers[1]), 500);

  auto unknown = easy;
  unknown[0] = std::nan("");
  EXPECT_EQ((detail::negative_of_two<P, K>(easy, unknown)), std::nullopt);
}

TEST(TwoSigns, AreThoseOfSingleCallsOrNothing) {
  check_two_signs<Orient2d>(Adaptive());
  check_two_signs<Incircle>(Adaptive());
  check_two_signs<Orient2d>(Float64());
  check_two_signs<Incircle>(Float64());
  check_two_signs<Orient2d>(Snap());
  check_two_signs<Incircle>(Snap());
}

}  // namespace
}  // namespace edgecase
