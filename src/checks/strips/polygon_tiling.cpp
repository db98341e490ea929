#include "edgecase/checks/strips/polygon_tiling.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "edgecase/checks/arithmetic/span.hpp"
#include "edgecase/checks/arrange/plane_graph.hpp"
#include "edgecase/checks/faces/corner_values.hpp"
#include "edgecase/checks/search/sorting.hpp"

namespace edgecase::detail::checks {
namespace {

/// A polygon that spans a plane, as seen along the axis nearest to its normal.
class PolygonView {
 public:
  PolygonView(Points points, std::span<const Index> polygon, const Triangle& plane)
      : points_(points), polygon_(polygon), axis_(normal_axis(plane)) {}

  Point3 operator[](Index point) const { return with_axis_up(points_[point], axis_); }

  int sense_of(const std::array<Index, 3>& t) const {
    return turn_xy((*this)[t[0]], (*this)[t[1]], (*this)[t[2]]);
  }

  bool has_plain_outline() const {
    std::vector<Index> vertices(polygon_.begin(), polygon_.end());
    std::vector<Point2> places;
    std::vector<arrangement::Segment> sides;
    Index from = polygon_.back();
    for (const Index to : polygon_) {
      const Point2 a{(*this)[from][0], (*this)[from][1]}, b{(*this)[to][0], (*this)[to][1]};
      places.push_back(b);
      sides.push_back({std::min(a, b), std::max(a, b)});
      from = to;
    }
    sort_unique(vertices);
    sort_unique(places);
    sort_unique(sides);
    Findings crossings;
    arrangement::check_planar(sides, 1, crossings);
    return places.size() == vertices.size() && crossings.offenders() == 0;
  }

  bool winds_round_centre_of(const std::array<Index, 3>& triangle) const {
    Point3 centre{};
    for (const Index corner : triangle) {
      for (const std::size_t axis : {0U, 1U}) centre[axis] += (*this)[corner][axis] / 3;
    }
    int winding = 0;
    Point3 from = (*this)[polygon_.back()];
    for (const Index corner : polygon_) {
      const Point3 to = (*this)[corner];
      const int rise = int{to[1] > centre[1]} - int{from[1] > centre[1]};
      if (rise != 0 && turn_xy(from, to, centre) == rise) winding += rise;
      from = to;
    }
    return winding != 0;
  }

 private:
  Points points_;
  std::span<const Index> polygon_;
  std::size_t axis_;
};

struct Widest {
  std::array<Index, 3> triangle;
  Length width;
};

/// The widest clockwise triangle and the widest counter-clockwise one, if they are wider than `least`.
std::array<std::optional<Widest>, 2> widest_each_way(Points points, const PolygonView& view,
                                                     std::span<const std::array<Index, 3>> triangles,
                                                     Length least) {
  std::array<std::optional<Widest>, 2> widest;
  for (const auto& t : triangles) {
    const int sense = view.sense_of(t);
    if (sense == 0) continue;
    std::optional<Widest>& best = widest[sense > 0 ? 1 : 0];
    const Length wide = width(points[t[0]], points[t[1]], points[t[2]]);
    if (wide > (best ? best->width : least)) best = {t, wide};
  }
  return widest;
}

bool is_flat(Points corners, const Triangle& plane, Length tolerance) {
  return std::ranges::all_of(corners, [&](const Point3& p) {
    return distance_to_plane(plane[0], plane[1], plane[2], p) <= tolerance;
  });
}

/// Whether the polygon visits a vertex twice. Its loops may then run different ways, as in a figure of eight.
bool returns_to_a_vertex(std::span<const Index> polygon) {
  std::vector<Index> visits;
  std::ranges::unique_copy(polygon, std::back_inserter(visits));
  if (visits.front() == visits.back()) visits.pop_back();
  std::ranges::sort(visits);
  return std::ranges::adjacent_find(visits) != visits.end();
}

}  // namespace

void check_polygon_tiling(Points points, std::size_t face, std::span<const Index> polygon,
                          std::span<const std::array<Index, 3>> triangles, Findings& findings) {
  if (triangles.size() < 2) return;
  const std::vector<Point3> corners = gather(points, polygon);
  const auto [dimension, plane] = span_of(corners);
  if (dimension < 2) return;
  const PolygonView view(points, polygon, plane);
  const auto sense_of = [&](const std::array<Index, 3>& t) { return view.sense_of(t); };
  const auto [least, most] = std::ranges::minmax(triangles, {}, sense_of);
  if (sense_of(least) * sense_of(most) >= 0) return;

  const Box box(corners);
  Length tolerance = 0;
  for (std::size_t axis = 0; axis < 3; ++axis)
    tolerance = std::max(tolerance, Length{float_tolerance} * std::max(-box.low[axis], box.high[axis]));
  if (!is_flat(corners, plane, tolerance / 4)) return;

  const auto [one, other] = widest_each_way(points, view, triangles, tolerance);
  if (!one || !other || !view.has_plain_outline()) return;
  const bool is_pinched = returns_to_a_vertex(polygon);
  if (is_pinched && view.winds_round_centre_of(one->triangle) && view.winds_round_centre_of(other->triangle))
    return;
  findings.measure("tiles-face", std::min(one->width, other->width))
      .face(face, polygon, is_pinched ? "is drawn over its hole" : "is flat, and its triangles fold over");
}

}  // namespace edgecase::detail::checks
