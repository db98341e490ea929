#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "edgecase/records/picture.hpp"

namespace edgecase {
namespace {

constexpr std::size_t most_anchors = 8;
constexpr std::size_t most_near_points = 16;
constexpr std::size_t most_near_shapes = 20;
constexpr std::size_t most_corners = 8;

/// Keeps the shapes of one geometry that are nearest to the anchors. A shape is a point, an edge or a face.
class NearestShapes {
 public:
  NearestShapes(std::span<const Point3> points, std::span<const Point3> anchors, std::size_t capacity)
      : points_(points), anchors_(anchors), capacity_(capacity) {}

  /// A wrong output may name points that do not exist or are not finite. Such a shape is passed over.
  void offer(std::span<const Index> corners) {
    const auto is_sound = [&](Index corner) {
      return corner < points_.size() &&
             std::ranges::all_of(points_[corner], [](double x) { return std::isfinite(x); });
    };
    if (corners.empty() || !std::ranges::all_of(corners, is_sound)) return;
    const Rank rank = rank_of(corners);
    if (kept_.size() == capacity_) {
      if (kept_.rbegin()->first <= rank) return;
      kept_.erase(std::prev(kept_.end()));
    }
    kept_.emplace(rank, std::vector(corners.begin(), corners.end()));
  }

  void offer_edges(std::span<const Index> path, bool is_ring) {
    for (std::size_t i = is_ring ? 0 : 1; i < path.size(); ++i)
      offer(std::array{path[(i + path.size() - 1) % path.size()], path[i]});
  }

  const auto& kept() const { return kept_; }

 private:
  /// Shapes with more anchors among their corners come first, then those with a nearer bounding box.
  using Rank = std::pair<int, double>;

  Rank rank_of(std::span<const Index> corners) const {
    Point3 low = points_[corners[0]], high = low;
    for (const Index corner : corners) {
      for (std::size_t k = 0; k < 3; ++k) {
        low[k] = std::min(low[k], points_[corner][k]);
        high[k] = std::max(high[k], points_[corner][k]);
      }
    }
    Rank rank{0, HUGE_VAL};
    for (const Point3& anchor : anchors_) {
      double gap = 0;
      for (std::size_t k = 0; k < 3; ++k) gap = std::max({gap, low[k] - anchor[k], anchor[k] - high[k]});
      rank.second = std::min(rank.second, gap);
      if (std::ranges::any_of(corners, [&](Index corner) { return points_[corner] == anchor; })) --rank.first;
    }
    return rank;
  }

  std::span<const Point3> points_, anchors_;
  std::size_t capacity_;
  std::multimap<Rank, std::vector<Index>> kept_;
};

NearestShapes nearest_faces_and_edges(const Geometry& whole, std::span<const Point3> anchors) {
  NearestShapes shapes(whole.points, anchors, most_near_shapes);
  for (std::size_t face = 0; face < whole.faces.size(); ++face) {
    if (whole.faces[face].size() > most_corners || std::ranges::binary_search(whole.hole_faces, face)) {
      shapes.offer_edges(whole.faces[face], true);
    } else {
      shapes.offer(whole.faces[face]);
    }
  }
  for (const auto hole : whole.holes) shapes.offer_edges(hole, true);
  for (const auto line : whole.lines) shapes.offer_edges(line, false);
  return shapes;
}

/// `kept` holds the indices of the points that must stay. The others that stay are added, and it is sorted.
Geometry part_near(const Geometry& whole, std::span<const Point3> anchors, std::vector<Index>& kept) {
  NearestShapes points(whole.points, anchors, most_near_points);
  const NearestShapes shapes = nearest_faces_and_edges(whole, anchors);
  if (shapes.kept().empty()) {
    for (Index point = 0; point < whole.points.size(); ++point) points.offer({&point, 1});
  }
  for (const NearestShapes* near : {&std::as_const(points), &shapes}) {
    for (const auto& [rank, corners] : near->kept()) kept.insert(kept.end(), corners.begin(), corners.end());
  }
  std::ranges::sort(kept);
  kept.erase(std::ranges::unique(kept).begin(), kept.end());

  Geometry part{.dimension = whole.dimension};
  for (const Index point : kept) part.points.push_back(whole.points[point]);
  for (auto [rank, corners] : shapes.kept()) {
    for (Index& corner : corners)
      corner = static_cast<Index>(std::ranges::lower_bound(kept, corner) - kept.begin());
    (corners.size() > 2 ? part.faces : part.lines).add(corners);
  }
  return part;
}

}  // namespace

Picture excerpt_of(const Picture& whole, std::span<const Index> witness) {
  Picture excerpt;
  std::vector<Point3> anchors;
  for (const Index index : witness) {
    if (index >= whole.input.points.size() || anchors.size() == most_anchors) continue;
    excerpt.input_indices.push_back(index);
    anchors.push_back(whole.input.points[index]);
  }
  std::vector<Index> of_companion, of_output;
  excerpt.input = part_near(whole.input, anchors, excerpt.input_indices);
  excerpt.companion = part_near(whole.companion, anchors, of_companion);
  excerpt.output = part_near(whole.output, anchors, of_output);
  return excerpt;
}

}  // namespace edgecase
