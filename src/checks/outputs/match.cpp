#include "edgecase/checks/outputs/match.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

#include "edgecase/checks/faces/incidence.hpp"
#include "edgecase/checks/outputs/outside_output.hpp"
#include "edgecase/checks/search/sites.hpp"

namespace edgecase {
namespace {

using namespace detail::checks;

/// The output's used vertices, with z set to 0 if only x and y are matched.
std::vector<IndexedPoint> used_vertices(const Geometry& output, MatchOn coordinates, Findings& findings) {
  const IndexLists& users = output.faces.empty() ? output.lines : output.faces;
  std::vector<bool> used(output.points.size(), users.empty());
  for (const Index vertex : users.indices()) used[vertex] = true;
  std::vector<IndexedPoint> vertices;
  for (Index vertex = 0; vertex < used.size(); ++vertex) {
    if (!used[vertex]) continue;
    const Point3 at = coordinates == MatchOn::xy ? project_xy(output.points[vertex]) : output.points[vertex];
    if (is_finite(at)) {
      vertices.push_back({at, vertex});
    } else {
      findings.count("finite").format("output vertex {} is not finite", vertex);
    }
  }
  return vertices;
}

void report_unmatched(std::vector<IndexedPoint> inputs, std::vector<IndexedPoint> unmatched,
                      Findings& findings) {
  const std::size_t count = unmatched.size();
  const Gap gap = widest_gap(std::move(unmatched), std::move(inputs));
  findings.measure("from-input", gap.length, count)
      .format("output vertex {} at ({}, {}, {}) is no input point: it misses the nearest, point {}",
              gap.from.index, gap.from.at[0], gap.from.at[1], gap.from.at[2], gap.to.index)
      .points({gap.to.index});
}

/// The double that is read back from x printed to 16 digits.
double through_sixteen_digits(double x) {
  std::array<char, 32> text{};
  const char* end = std::to_chars(text.begin(), text.end(), x, std::chars_format::scientific, 15).ptr;
  double read = std::numeric_limits<double>::quiet_NaN();
  std::from_chars(text.data(), end, read);
  return read;
}

bool lists_the_input(const Geometry& input, const Geometry& output, std::size_t axes) {
  return std::ranges::equal(input.points, output.points, [axes](const Point3& given, const Point3& printed) {
    return std::equal(given.begin(), given.begin() + axes, printed.begin(),
                      [](double x, double y) { return through_sixteen_digits(x) == y; });
  });
}

}  // namespace

Match match_to_input(const Geometry& input, const Geometry& output, MatchOn coordinates) {
  const std::vector<Point3> points = coordinates == MatchOn::xy ? project_xy(input.points) : input.points;
  Findings findings(points);
  if (!check_finite(points, findings) || !check_range(output.points.size(), output.faces, findings) ||
      !check_range(output.points.size(), output.lines, findings)) {
    return {{}, findings.violations()};
  }
  check_no_holes(output, findings);
  std::vector<IndexedPoint> vertices = used_vertices(output, coordinates, findings);
  if (points.empty() && !vertices.empty()) {
    findings.count("dimension").format("the input is empty, and the output is not");
    return {{}, findings.violations()};
  }
  sort_sites(vertices);
  std::vector<IndexedPoint> inputs = sorted_sites(points);

  std::vector<Index> renamed(output.points.size());
  std::vector<bool> matched(points.size());
  std::vector<IndexedPoint> unmatched;
  auto candidate = inputs.begin();
  for (const IndexedPoint& vertex : vertices) {
    while (candidate != inputs.end() && candidate->at < vertex.at) ++candidate;
    if (candidate == inputs.end() || candidate->at != vertex.at) {
      unmatched.push_back(vertex);
      continue;
    }
    renamed[vertex.index] = candidate->index;
    matched[candidate->index] = true;
  }
  if (!unmatched.empty()) report_unmatched(std::move(inputs), std::move(unmatched), findings);
  if (findings.offenders() > 0) return {{}, findings.violations()};

  Subcomplex result{{}, output.faces};
  for (Index& corner : result.faces.indices()) corner = renamed[corner];
  for (Index point = 0; point < matched.size(); ++point) {
    if (matched[point]) result.vertices.push_back(point);
  }
  return {std::move(result), {}};
}

Match match_outside_output(const Geometry& input, Geometry output, MatchOn coordinates) {
  if (lists_the_input(input, output, coordinates == MatchOn::xy ? 2 : 3)) output.points = input.points;
  return match_to_input(input, output, coordinates);
}

}  // namespace edgecase
