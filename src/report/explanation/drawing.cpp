#include "edgecase/report/explanation/drawing.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace edgecase::reporting {
namespace {

/// Its extra bits resolve an offset of one ulp, and its range holds the square of any double.
using Real = long double;
using Vector = std::array<Real, 3>;

constexpr double canvas = 400;
constexpr double margin = 45;
constexpr std::size_t most_points_in_a_whole_view = 2000;
constexpr std::size_t most_labels = 24;
constexpr std::size_t most_shapes = 5000;

Vector widened(const Point3& p) { return {p[0], p[1], p[2]}; }
Vector minus(const Vector& a, const Vector& b, Real times = 1) {
  return {a[0] - times * b[0], a[1] - times * b[1], a[2] - times * b[2]};
}
Real dot(const Vector& a, const Vector& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
Vector cross(const Vector& a, const Vector& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}
Vector unit_or(const Vector& v, const Vector& fallback) {
  const Real length = std::sqrt(dot(v, v));
  return length > 0 ? Vector{v[0] / length, v[1] / length, v[2] / length} : fallback;
}

/// Takes points to the canvas, so that those in focus fill it.
class View {
 public:
  View(const std::vector<Vector>& focus, int dimension) : is_solid_(dimension == 3), origin_(focus.front()) {
    align(focus);
    stretch(focus);
    if (stretched_ == 1 && !is_solid_) axes_ = upright;
    std::array<Real, 2> low = projected(origin_);
    std::array<Real, 2> high = low;
    for (const Vector& point : focus) {
      for (std::size_t k = 0; k < 2; ++k) {
        low[k] = std::min(low[k], projected(point)[k]);
        high[k] = std::max(high[k], projected(point)[k]);
      }
    }
    centre_ = {(low[0] + high[0]) / 2, (low[1] + high[1]) / 2};
    const Real extent = std::max(high[0] - low[0], high[1] - low[1]);
    if (extent > 0) scale_ = (canvas - 2 * margin) / extent;
  }

  /// The greatest factor by which a direction is stretched.
  Real stretched() const { return stretched_; }

  Point2 operator()(const Vector& point) const {
    const auto [x, y] = projected(point);
    return {static_cast<double>(canvas / 2 + (x - centre_[0]) * scale_),
            static_cast<double>(canvas / 2 - (y - centre_[1]) * scale_)};
  }

 private:
  static constexpr std::array<Vector, 3> upright{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

  /// A right-handed frame along the longest direction, then the next longest.
  void align(const std::vector<Vector>& focus) {
    const auto longest = [&](const Vector& without) {
      Vector best{};
      for (const Vector& point : focus) {
        Vector rest = minus(point, origin_);
        // The second pass removes the rounding error of the first, which may be all that is left.
        for (int pass = 0; pass < 2; ++pass) rest = minus(rest, without, dot(rest, without));
        if (dot(rest, rest) > dot(best, best)) best = rest;
      }
      return best;
    };
    axes_[0] = unit_or(longest({}), upright[0]);
    const Vector left = unit_or(cross(upright[2], axes_[0]), upright[0]);
    axes_[1] = is_solid_ ? unit_or(longest(axes_[0]), left) : left;
    axes_[2] = cross(axes_[0], axes_[1]);
  }

  void stretch(const std::vector<Vector>& focus) {
    Vector reach{};
    for (const Vector& point : focus) {
      for (std::size_t k = 0; k < 3; ++k)
        reach[k] = std::max(reach[k], std::abs(dot(minus(point, origin_), axes_[k])));
    }
    for (std::size_t k = 1; k < 3; ++k) {
      // An offset below this is this arithmetic's own noise.
      const bool is_real = reach[k] > reach[0] * 64 * std::numeric_limits<Real>::epsilon();
      if (!is_real || reach[k] > reach[0] / 20) continue;
      const Real factor = reach[0] / reach[k] / 4;
      for (Real& x : axes_[k]) x *= factor;
      stretched_ = std::max(stretched_, factor);
    }
  }

  std::array<Real, 2> projected(const Vector& point) const {
    const Vector offset = minus(point, origin_);
    const Vector at{dot(offset, axes_[0]), dot(offset, axes_[1]), dot(offset, axes_[2])};
    if (!is_solid_) return {at[0], at[1]};
    return {0.91L * at[0] + 0.41L * at[1], 0.87L * at[2] + 0.45L * at[1] - 0.2L * at[0]};
  }

  bool is_solid_;
  Vector origin_;
  std::array<Vector, 3> axes_{};
  Real stretched_ = 1;
  std::array<Real, 2> centre_{};
  Real scale_ = 1;
};

bool is_within(const Point2& at, double border) {
  return at[0] > -border && at[0] < canvas + border && at[1] > -border && at[1] < canvas + border;
}

/// Empty when the polygon has no corner on the canvas, or one too far off to be drawn truly.
Html polygon(const View& view, const std::vector<Point3>& points, std::span<const Index> corners,
             const char* style) {
  std::string list;
  bool is_seen = false;
  for (const Index corner : corners) {
    const Point2 at = view(widened(points[corner]));
    if (!is_within(at, 1e6)) return {};
    is_seen = is_seen || is_within(at, 0);
    list += fmt::format("{:.1f},{:.1f} ", at[0], at[1]);
  }
  return is_seen ? html(R"(<polygon class="{}" points="{}"/>)", style, list) : Html();
}

/// Empty when the segment is off to one side of the canvas, or an end is too far off to be drawn truly.
Html scene_line(const View& view, const Point3& from, const Point3& to, const char* style) {
  const Point2 a = view(widened(from)), b = view(widened(to));
  for (std::size_t k = 0; k < 2; ++k) {
    if (std::max(a[k], b[k]) < 0 || std::min(a[k], b[k]) > canvas) return {};
  }
  if (!is_within(a, 1e6) || !is_within(b, 1e6)) return {};
  return html(R"(<line class="{}" x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}"/>)", style, a[0], a[1],
              b[0], b[1]);
}

/// The links of polylines or, if `are_rings`, the sides of faces. Counts them in `drawn`.
Html scene_lines(const View& view, const std::vector<Point3>& points, const IndexLists& paths, bool are_rings,
                 const char* style, std::size_t& drawn) {
  Html shapes;
  for (const auto path : paths) {
    for (std::size_t i = are_rings ? 0 : 1; i < path.size(); ++i) {
      const Html shape = scene_line(view, points[i == 0 ? path.back() : path[i - 1]], points[path[i]], style);
      if (!shape.empty() && ++drawn <= most_shapes) shapes += shape;
    }
  }
  return shapes;
}

Html new_point_mark(const View& view, const BlamedPoint& point) {
  Html shapes;
  for (const auto& [from, to] : point.segments) shapes += scene_line(view, from, to, "defining");
  Point3 place{};
  std::ranges::copy(point.rounded_place, place.begin());
  const Point2 at = view(widened(place));
  shapes += html(
      R"(<circle class="new" cx="{:.1f}" cy="{:.1f}" r="5"/><text class="marked" x="{:.1f}" y="{:.1f}">n{}</text>)",
      at[0], at[1], at[0] - 8, at[1] + 19, point.number);
  return shapes;
}

Html circumcircle(const Point2& a, const Point2& b, const Point2& c) {
  const Point2 u{b[0] - a[0], b[1] - a[1]};
  const Point2 v{c[0] - a[0], c[1] - a[1]};
  const double twice_area = 2 * (u[0] * v[1] - u[1] * v[0]);
  const double uu = u[0] * u[0] + u[1] * u[1];
  const double vv = v[0] * v[0] + v[1] * v[1];
  const Point2 to_centre{(v[1] * uu - u[1] * vv) / twice_area, (u[0] * vv - v[0] * uu) / twice_area};
  const double radius = std::hypot(to_centre[0], to_centre[1]);
  if (!(radius < 1e5)) return {};
  return html(R"(<circle class="circle" cx="{:.1f}" cy="{:.1f}" r="{:.1f}"/>)", a[0] + to_centre[0],
              a[1] + to_centre[1], radius);
}

/// Points that fall on one spot get their labels one under another.
Html dots_and_labels(const View& view, const Scene& scene) {
  const std::vector<Point3>& points = scene.input.points;
  Html shapes;
  std::vector<Point2> labels;
  std::size_t drawn = 0;
  for (Index index = 0; index < points.size(); ++index) {
    const Point2 at = view(widened(points[index]));
    const bool is_marked = std::ranges::count(scene.marked, index) > 0;
    if (!is_within(at, 0) || (!is_marked && ++drawn > most_shapes)) continue;
    const char* style = is_marked ? "marked" : "point";
    shapes += html(R"(<circle class="{}" cx="{:.1f}" cy="{:.1f}" r="{}"/>)", style, at[0], at[1],
                   is_marked ? 4 : 2);
    if (!is_marked && points.size() > most_labels) continue;
    Point2 label{at[0] + 7, at[1] - 6};
    const auto overlaps = [&](const Point2& other) {
      return std::abs(other[0] - label[0]) < 30 && std::abs(other[1] - label[1]) < 12;
    };
    while (std::ranges::any_of(labels, overlaps)) label[1] += 13;
    labels.push_back(label);
    shapes += html(R"(<text class="{}" x="{:.1f}" y="{:.1f}">p{}</text>)", style, label[0], label[1], index);
  }
  return shapes;
}

}  // namespace

Html figure(const Scene& scene, const Html& caption) {
  const std::vector<Point3>& points = scene.input.points;
  std::vector<Vector> focus;
  focus.reserve(scene.marked.size());
  for (const Index index : scene.marked) focus.push_back(widened(points.at(index)));
  if (scene.blamed != nullptr) {
    for (const auto& [from, to] : scene.blamed->segments)
      focus.insert(focus.end(), {widened(from), widened(to)});
  }
  if (focus.size() < 2 || (scene.whole && points.size() <= most_points_in_a_whole_view)) {
    for (const Point3& point : points) focus.push_back(widened(point));
  }
  const View view(focus, scene.input.dimension);

  Html shapes;
  std::size_t drawn = 0;
  for (const auto face : scene.returned.faces) {
    const Html shape = polygon(view, scene.returned.points, face, "face");
    if (!shape.empty() && ++drawn <= most_shapes) shapes += shape;
  }
  shapes += scene_lines(view, scene.returned.points, scene.returned.lines, false, "returned", drawn);
  shapes += scene_lines(view, points, scene.input.lines, false, "given", drawn);
  shapes += scene_lines(view, points, scene.input.faces, true, "given", drawn);
  shapes += scene_lines(view, points, scene.input.holes, true, "given", drawn);
  if (scene.plane != nullptr) {
    std::size_t rules = 0;
    shapes += scene_lines(view, scene.plane->points, scene.plane->lines, false, "plane", rules);
  }
  if (scene.blamed != nullptr) shapes += new_point_mark(view, *scene.blamed);
  if (scene.marked.size() >= 3) {
    if (scene.triangle) shapes += polygon(view, points, std::span(scene.marked).first(3), "triangle");
    if (scene.circle && view.stretched() == 1)
      shapes += circumcircle(view(focus[0]), view(focus[1]), view(focus[2]));
  }
  shapes += dots_and_labels(view, scene);

  Html notes;
  if (view.stretched() > 1)
    notes = html(" Turned, and stretched {:.2g} times across.", static_cast<double>(view.stretched()));
  if (drawn > most_shapes) notes += html(" Only {} of the faces and segments are drawn.", most_shapes);
  return html(
      R"(<figure><svg class="scene" role="img" viewBox="0 0 {0} {0}">{1}</svg><figcaption>{2}{3}</figcaption></figure>)",
      canvas, shapes, caption, notes);
}

}  // namespace edgecase::reporting
