#include "edgecase/checks/penetration/penetration.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "edgecase/checks/arithmetic/span.hpp"
#include "edgecase/checks/faces/incidence.hpp"
#include "edgecase/checks/penetration/minkowski_sum.hpp"

namespace edgecase {
namespace detail::checks::contacts {
namespace {

constexpr Length tolerance = 1e-12L;

double as_written(Length length) {
  return static_cast<double>(std::min<Length>(length, std::numeric_limits<double>::max()));
}

std::vector<Point3> negated(std::vector<Point3> points) {
  for (Point3& p : points) p = {-p[0], -p[1], -p[2]};
  return points;
}

class ContactCheck {
 public:
  ContactCheck(const Geometry& first, const Geometry& second, Findings& findings)
      : a_(first.points),
        minus_b_(negated(second.points)),
        in_plane_(first.dimension == 2 && second.dimension == 2),
        distance_(distance_to_sum(a_, minus_b_)),
        depth_(distance_ > 0 ? 0 : depth_in_sum(a_, minus_b_, in_plane_)),
        size_(Box(first.points).extent() + Box(second.points).extent() + distance_),
        findings_(findings) {}

  void run(const ContactClaim& claim) {
    if (claim.overlap != (distance_ == 0)) return report_overlap();
    check_length("depth", claim.depth, depth_);
    if (claim.distance) check_length("distance", *claim.distance, distance_);
    if (claim.direction) {
      check_direction(*claim.direction, claim.distance ? depth_ - distance_ : depth_);
    } else if (depth_ > 0) {
      findings_.count("unit-direction").format("no direction is given");
    }
  }

 private:
  void report_overlap() {
    if (depth_ == 0 && distance_ == 0) {
      findings_.count("touching").format("the shapes are said to be apart, but they touch");
    } else if (depth_ > 0) {
      findings_.measure("overlap", depth_).format("the shapes are said to be apart, but they overlap");
    } else {
      findings_.measure("overlap", distance_).format("the shapes are said to overlap, but they are apart");
    }
  }

  /// Among the subnormals, the nearest double may be further off than the tolerance.
  void check_length(std::string_view name, double claimed, Length truth) {
    const Length error = std::abs(claimed - std::min<Length>(truth, std::numeric_limits<double>::max()));
    if (error <= tolerance * truth + (truth > 0 ? std::numeric_limits<double>::denorm_min() : 0)) return;
    findings_.measure(name, error)
        .format("the {} is {}, and the answer {} misses it", name, as_written(truth), claimed);
  }

  /// Several directions may be best, so it is checked by what a move along it achieves.
  void check_direction(const Point3& direction, Length move) {
    const Vector along = to_exact(direction);
    const Length length = length_of(along);
    const auto format_direction = [&] {
      return fmt::format("({}, {}, {})", direction[0], direction[1], direction[2]);
    };
    if (std::abs(length - 1) > tolerance || (in_plane_ && std::abs(direction[2]) > tolerance)) {
      findings_.count("unit-direction")
          .format("{} is no unit vector{}", format_direction(), in_plane_ ? " of the plane" : "");
      return;
    }
    const Length excess = approximately(reach_of_sum(a_, minus_b_, along)) / length - move;
    if (excess <= tolerance * size_) return;
    const Witness witness = findings_.measure("direction", excess);
    if (move < 0) {
      witness.format("the gap along {} is less than the distance", format_direction());
    } else {
      witness.format("after a move along {} by the depth, the shapes' spans in that direction still overlap",
                     format_direction());
    }
  }

  ConvexBody a_, minus_b_;
  bool in_plane_;
  Length distance_, depth_, size_;
  Findings& findings_;
};

}  // namespace
}  // namespace detail::checks::contacts

Violations check_penetration(const Geometry& first, const Geometry& second, const ContactClaim& claim) {
  using namespace detail::checks;
  std::vector<Point3> both = first.points;
  both.insert(both.end(), second.points.begin(), second.points.end());
  Findings findings(both);
  if (!is_finite(Point2{claim.depth, claim.distance.value_or(0)}) ||
      !is_finite(claim.direction.value_or(Point3{}))) {
    findings.count("finite").format("a number of the answer is infinite or NaN");
  } else if (check_finite(both, findings)) {
    contacts::ContactCheck(first, second, findings).run(claim);
  }
  return findings.violations();
}

}  // namespace edgecase
