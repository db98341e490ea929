#include "edgecase/algorithms/detail/subdivision/rules.hpp"

#include <algorithm>

#include "edgecase/algorithms/detail/subdivision/arithmetic.hpp"

namespace edgecase::detail::subdivision {
namespace {

Point3 blended(const Point3& smooth, const Point3& sharp, double share) {
  return weighted_average<3>(smooth, {&sharp, 1}, share);
}

/// The weight of each neighbour in Loop's vertex rule.
double loop_weight(double valence) {
  const double root = 3.0 / 8 + cos_degrees(360 / valence) / 4;
  return (5.0 / 8 - root * root) / valence;
}

}  // namespace

std::vector<Crease> halved_creases(std::span<const Crease> creases, std::span<const Vertex> middles) {
  std::vector<Crease> halves;
  for (std::size_t i = 0; i < creases.size(); ++i) {
    const auto [from, to, sharpness] = creases[i];
    const double left = sharpness >= Crease::permanent ? sharpness : sharpness - 1;
    if (!middles[i]) {
      halves.push_back(creases[i]);
    } else if (left > 0) {
      halves.push_back({from, middles[i].index(), left});
      halves.push_back({middles[i].index(), to, left});
    }
  }
  return halves;
}

Rules::Rules(std::vector<Point3>& points, Scheme scheme)
    : points_(&points), old_(points.size()), scheme_(scheme) {
  std::ranges::copy(points, old_.begin());
}

void Rules::place_centre(Vertex centre, std::span<const Vertex> corners) {
  gathered_.clear();
  for (const Vertex v : corners) gathered_.push_back(at(v));
  refined(centre) = centroid<3>(gathered_);
}

void Rules::place_middle(Vertex middle, Vertex from, Vertex to, Vertex left, Vertex right, double sharpness) {
  if (sharpness >= 1) {
    refined(middle) = midpoint_of(at(from), at(to));
    return;
  }
  const Point3 smooth =
      scheme_ == Scheme::loop
          ? weighted_average<3>(at(from), std::array{at(to), at(to), at(to), at(left), at(right)}, 1.0 / 8)
          : weighted_average<3>(at(from), std::array{at(to), at(left), at(right)}, 1.0 / 4);
  refined(middle) = sharpness > 0 ? blended(smooth, midpoint_of(at(from), at(to)), sharpness) : smooth;
}

Point3 Rules::moved(Vertex v, std::span<const Spoke> ring, double floor) {
  gathered_.clear();
  for (const Spoke& spoke : ring) {
    if (spoke.sharpness > floor) gathered_.push_back(at(spoke.end));
  }
  if (gathered_.size() > 2) return at(v);
  if (gathered_.size() == 2) return weighted_average<3>(at(v), gathered_, 1.0 / 8);

  gathered_.clear();
  for (const Spoke& spoke : ring) {
    gathered_.push_back(at(spoke.end));
    if (scheme_ == Scheme::catmull_clark) gathered_.push_back(at(spoke.centre));
  }
  return weighted_average<3>(at(v), gathered_, smooth_weight(ring.size()));
}

void Rules::update_weight(std::size_t valence) {
  const auto n = static_cast<double>(last_valence_ = valence);
  last_weight_ = scheme_ == Scheme::loop ? loop_weight(n) : 1 / (n * n);
}

void Rules::move(Vertex v, std::span<Spoke> ring) {
  std::ranges::rotate(ring, std::ranges::min_element(ring, {}, &Spoke::end));
  Point3& result = refined(v);
  result = moved(v, ring, 0);

  // Where creases wear off at this level, blend the rules with and without them by their mean sharpness.
  double fading = 0;
  double sum = 0;
  for (const Spoke& spoke : ring) {
    if (spoke.sharpness > 0 && spoke.sharpness <= 1) {
      ++fading;
      sum += spoke.sharpness;
    }
  }
  if (sum < fading) result = blended(moved(v, ring, 1), result, sum / fading);
}

}  // namespace edgecase::detail::subdivision
