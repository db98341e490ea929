// The workload behind the atlas: one predicate, asked of every point.

#include "edgecase/checks/signs/signs.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "edgecase/checks/outputs/digest.hpp"
#include "edgecase/lab/stopwatch.hpp"
#include "edgecase/lab/unsupported.hpp"
#include "edgecase/lab/workload.hpp"
#include "edgecase/records/record.hpp"
#include "edgecase/records/sign_survey.hpp"

namespace edgecase {
namespace {

using Signs = std::vector<std::int8_t>;

/// The length of the rows, if the points are a grid that a map can hold: whole rows of rising x, with rising
/// y.
std::optional<std::size_t> grid_width(std::span<const Point3> points) {
  std::size_t width = 1;
  while (width < points.size() && points[width][1] == points[0][1]) ++width;
  const std::size_t height = points.size() / width;
  if (width * height != points.size() || std::min(width, height) < 2) return std::nullopt;
  if (std::max(width, height) > SignMap::longest_side) return std::nullopt;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const std::size_t column = i % width;
    if (points[i] != Point3{points[column][0], points[i - column][1], points[0][2]}) return std::nullopt;
    if (column > 0 && points[i][0] <= points[i - 1][0]) return std::nullopt;
    if (i >= width && points[i][1] <= points[i - width][1]) return std::nullopt;
  }
  return width;
}

class SignsSolution : public Solution {
 public:
  SignsSolution(const Job& job, bool round, Signs signs)
      : seen_(job.input), unrounded_(job.unrounded), round_(round), signs_(std::move(signs)) {}

  Violations judge(const Problem& problem, Promise /*promise*/) const override {
    return check_signs({problem.input, round_}, signs_);
  }

  std::string digest() const override {
    return digest_of(std::string_view(std::string(signs_.begin(), signs_.end())));
  }

  Json figures() const override {
    const SignQueries original{unrounded_, round_};
    const Signs unrounded = true_signs(original);
    const Signs exact = seen_ == unrounded_ ? unrounded : true_signs({seen_, round_});
    SignSurvey survey{std::string(original.predicate()), {}, {}, {}};
    for (std::size_t i = 0; i < signs_.size(); ++i) survey.counts.add(signs_[i], exact[i], unrounded[i]);
    if (const auto width = grid_width(std::span(unrounded_.points).first(signs_.size()))) {
      survey.map = {*width, signs_, exact, unrounded};
      return to_json(survey);
    }
    const std::vector<double> distances = distances_from_surface(original);
    for (std::size_t i = 0; i < distances.size(); ++i) {
      if (!std::isnormal(distances[i])) continue;
      const auto decade = static_cast<int>(std::floor(std::log10(distances[i])));
      survey.by_distance[decade].add(signs_[i], exact[i], unrounded[i]);
    }
    return to_json(survey);
  }

  /// The x and y of each query's point, with its sign as z.
  Geometry output(const Geometry& input) const override {
    Geometry output;
    for (std::size_t i = 0; i < signs_.size(); ++i) {
      output.points.push_back({input.points[i][0], input.points[i][1], static_cast<double>(signs_[i])});
    }
    return output;
  }

 private:
  Geometry seen_;
  Geometry unrounded_;
  bool round_;
  Signs signs_;
};

template <Kernel K>
Signs ask(const K& kernel, const SignQueries& queries) {
  const std::span<const Point3> points = queries.input.points;
  const std::span<const Point3> f = points.last(queries.fixed());
  const auto xy = [](const Point3& p) { return Point2{p[0], p[1]}; };
  const auto sign = [&](const Point3& p) {
    if (queries.input.dimension == 3) {
      return queries.round ? kernel.insphere(p, f[0], f[1], f[2], f[3])
                           : kernel.orient3d(p, f[0], f[1], f[2]);
    }
    return queries.round ? kernel.incircle(xy(p), xy(f[0]), xy(f[1]), xy(f[2]))
                         : kernel.orient2d(xy(p), xy(f[0]), xy(f[1]));
  };
  Signs signs(queries.size());
  for (std::size_t i = 0; i < signs.size(); ++i) signs[i] = static_cast<std::int8_t>(sign(points[i]));
  return signs;
}

Solved solve_signs(const Job& job) {
  const SignQueries queries{job.input, is_set_to(job.settings, "against", "sphere")};
  if (queries.size() == 0) {
    throw Unsupported(fmt::format("{} takes at least {} points", queries.predicate(), queries.fixed() + 1));
  }
  const Stopwatch clock;
  Signs signs = with_kernel(job.kernel, [&]<Kernel K>(const K& kernel) { return ask(kernel, queries); });
  Solved solved;
  solved.seconds = clock.seconds();
  solved.solution = std::make_unique<SignsSolution>(job, queries.round, std::move(signs));
  return solved;
}

}  // namespace

Workload signs_workload() {
  return {
      .name = signs_workload_name,
      .summary = "the side of each point of the line, plane, circle or sphere through the last points",
      .input = InputKind::points,
      .uses_kernel = true,
      .settings = {choice_setting("against", {"plane", "sphere"}, "the surface; in 2D, a line or a circle")},
      .solvers = {{no_backend, solve_signs}},
      .inlines_kernels = true,
      .rounding = Rounding::to_lattice};
}

}  // namespace edgecase
