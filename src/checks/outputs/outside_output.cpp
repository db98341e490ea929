#include "edgecase/checks/outputs/outside_output.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

namespace edgecase {
namespace {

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

Match match_outside_output(const Geometry& input, Geometry output, MatchOn coordinates) {
  if (lists_the_input(input, output, coordinates == MatchOn::xy ? 2 : 3)) output.points = input.points;
  return match_to_input(input, output, coordinates);
}

}  // namespace edgecase
