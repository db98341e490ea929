// What every algorithm promises, on every backend. `run` itself holds the backends to one outcome.

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "edgecase/io/geometry_file.hpp"
#include "edgecase/predicates/exact.hpp"
#include "edgecase/predicates/float_kernel.hpp"
#include "inputs.hpp"
#include "runs.hpp"
#include "support/cases.hpp"

namespace edgecase::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

struct Subject {
  const char* name;
  Algorithm algorithm;
  int dimension;
};

class Promises : public testing::TestWithParam<Subject> {
 protected:
  static Algorithm algorithm() { return GetParam().algorithm; }
  static int dimension() { return GetParam().dimension; }

  static void expect_valid(const std::vector<NamedInput>& inputs) {
    for (const auto& [name, input] : inputs) {
      EXPECT_EQ(faults(algorithm(), input, run(algorithm(), input)), "") << name;
    }
  }
};

INSTANTIATE_TEST_SUITE_P(Of, Promises,
                         testing::Values(Subject{"Hull", Algorithm::hull, 3},
                                         Subject{"FifoHull", Algorithm::fifo_hull, 3},
                                         Subject{"PlanarHull", Algorithm::hull, 2},
                                         Subject{"IncrementalHull", Algorithm::incremental_hull, 2},
                                         Subject{"Delaunay", Algorithm::delaunay, 2}),
                         [](const auto& subject) { return subject.param.name; });

TEST_P(Promises, ValidOnEveryFamily) { expect_valid(families(dimension(), 700)); }
TEST_P(Promises, ValidOnAwkwardInput) { expect_valid(awkward_inputs(dimension(), 150)); }
TEST_P(Promises, ValidAtExtremeExponents) { expect_valid(extreme_inputs(dimension())); }

TEST_P(Promises, ValidOnDegenerateInput) {
  EXPECT_TRUE(rc::check([] {
    const Geometry input = draw_lattice_points(dimension());
    RC_ASSERT(faults(algorithm(), input, run(algorithm(), input)) == "");
  }));
}

TEST_P(Promises, ExactKernelsAgree) {
  for (const auto& [name, input] : families(dimension(), 50)) {
    EXPECT_EQ(run(algorithm(), input, Erased<Exact>()), run(algorithm(), input)) << name;
  }
}

TEST(Batches, RepeatTheMistakesOfSingleCalls) {
  for (const int dimension : {2, 3}) {
    for (const auto& [name, input] : families(dimension, 3000)) {
      EXPECT_EQ(run_inlined_float64(Algorithm::hull, input), run(Algorithm::hull, input, Erased<Float64>()))
          << name;
    }
  }
}

TEST(TwoSignsAtOnce, RepeatTheMistakesOfSingleCalls) {
  std::vector<NamedInput> inputs = families(2, 700);
  std::ranges::copy(extreme_inputs(2), std::back_inserter(inputs));
  for (const auto& [name, input] : inputs) {
    EXPECT_EQ(run_inlined_float64(Algorithm::delaunay, input),
              run(Algorithm::delaunay, input, Erased<Float64>()))
        << name;
  }
}

TEST_P(Promises, BackendsRepeatTheFailuresOfFloat64) {
  std::vector<NamedInput> inputs = families(dimension(), 700);
  std::ranges::copy(extreme_inputs(dimension()), std::back_inserter(inputs));
  const auto fails = [](const NamedInput& input) {
    return !faults(algorithm(), input.geometry, run(algorithm(), input.geometry, Erased<Float64>())).empty();
  };
  EXPECT_GT(std::ranges::count_if(inputs, fails), 0);
}

TEST_P(Promises, WrongSignsLeaveASoundMeshOrAReason) {
  int spoilt = 0;
  for (const auto& [name, input] : families(dimension(), 60)) {
    const Outcome right = run(algorithm(), input);
    for (const std::size_t period : {1U, 2U, 5U, 20U, 100U, 500U}) {
      spoilt += run(algorithm(), input, Liar(period)) != right ? 1 : 0;
    }
  }
  EXPECT_GT(spoilt, 0);
}

TEST_P(Promises, CoordinatesMustBeFinite) {
  for (const double bad : {std::nan(""), -std::numeric_limits<double>::infinity()}) {
    const Geometry input{.dimension = dimension(), .points = {{0, 0, 0}, {1, bad, 0}, {2, 1, 0}}};
    EXPECT_THROW(run(algorithm(), input), std::invalid_argument);
  }
}

void expect_near_linear(Algorithm algorithm, int dimension) {
  const auto inputs = [&](int size) {
    std::vector<NamedInput> all = awkward_inputs(dimension, size);
    std::ranges::copy(families(dimension, static_cast<std::uint64_t>(size)), std::back_inserter(all));
    return all;
  };
  const std::vector<NamedInput> small = inputs(1000);
  const std::vector<NamedInput> large = inputs(8000);
  for (std::size_t i = 0; i < small.size(); ++i) {
    EXPECT_LE(count_calls(algorithm, large[i].geometry), 16 * count_calls(algorithm, small[i].geometry))
        << small[i].name;
  }
}

// Eight times the points may take 16 times the predicates. Quadratic work would take 64 times.
TEST(NearLinear, Hull) { expect_near_linear(Algorithm::hull, 3); }
TEST(NearLinear, FifoHull) { expect_near_linear(Algorithm::fifo_hull, 3); }
TEST(NearLinear, PlanarHull) { expect_near_linear(Algorithm::hull, 2); }
TEST(NearLinear, Delaunay) { expect_near_linear(Algorithm::delaunay, 2); }

TEST(Failures, AWalkThatCirclesRunsOutOfSteps) {
  int hangs = 0;
  for (const auto& [name, input] : families(2, 200)) {
    for (std::size_t period = 2; period < 12; ++period) {
      hangs +=
          run(Algorithm::delaunay, input, Liar(period, Orient2d::name)).failure.starts_with("hang") ? 1 : 0;
    }
  }
  EXPECT_GT(hangs, 0);
}

void expect_public_counts(const std::string& folder, Algorithm algorithm) {
  for (const auto& [path, expected] : public_cases(folder)) {
    const Geometry input = read_geometry(path);
    const Outcome outcome = run(algorithm, input);
    EXPECT_EQ(faults(algorithm, input, outcome), "") << path;
    const auto expect = [&, &expected = expected, &path = path](const char* figure, auto found) {
      if (!expected.contains(figure)) return;
      EXPECT_EQ(static_cast<long>(found), expected.at(figure)) << figure << " of " << path;
    };
    expect("dimension", outcome.dimension);
    expect(algorithm == Algorithm::delaunay ? "distinct" : "extreme", outcome.output.vertices.size());
    if (algorithm == Algorithm::delaunay) expect("triangles", outcome.output.faces.size());
  }
}

TEST(PublicCases, HaveTheirKnownCounts) {
  if (public_cases("hull").empty()) GTEST_SKIP() << "EDGECASE_DATA is not set";
  for (const char* folder : {"hull", "degenerate", "kettner"}) {
    expect_public_counts(folder, Algorithm::hull);
    expect_public_counts(folder, Algorithm::fifo_hull);
  }
  for (const char* folder : {"delaunay", "kettner"}) expect_public_counts(folder, Algorithm::delaunay);
  expect_public_counts("kettner", Algorithm::incremental_hull);
}

TEST(PublicCases, KettnersExamplesBreakTheIncrementalHull) {
  const std::vector<PublicCase> cases = public_cases("kettner");
  if (cases.empty()) GTEST_SKIP() << "EDGECASE_DATA is not set";
  const auto faults_of = [&](const std::string& example, const RuntimeKernel& kernel) {
    const Geometry input = read_geometry(cases[0].path.parent_path() / (example + ".xy"));
    return faults(Algorithm::incremental_hull, input, run(Algorithm::incremental_hull, input, kernel));
  };
  const Erased<FloatKernel<double, Pivot::first>> pivot_first;
  EXPECT_THAT(faults_of("A1", pivot_first), StartsWith("no-point-outside: point 3"));
  EXPECT_THAT(faults_of("A2", pivot_first), StartsWith("convex"));
  EXPECT_THAT(faults_of("B1", pivot_first), StartsWith("hang"));
  EXPECT_THAT(faults_of("B2", Erased<Float64>()), HasSubstr("no-point-outside"));
}

}  // namespace
}  // namespace edgecase::test
