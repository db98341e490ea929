#include "edgecase/checks/subdivide/model.hpp"

#include <algorithm>
#include <numbers>

#include "edgecase/checks/arithmetic/span.hpp"
#include "edgecase/checks/faces/incidence.hpp"

namespace edgecase::detail::checks::refined {
namespace {

using Kind = SubdivisionRules::Kind;

constexpr double infinitely_sharp = 10;

/// The sharp edges at a vertex.
struct SharpEnds {
  Wide sum;
  Index count = 0;
};

/// All that the rule of a vertex reads.
struct Star {
  Wide neighbours;
  Wide centres;
  /// The edges that are sharp at this level, and those that stay sharp at the next.
  std::array<SharpEnds, 2> sharp;
  Length fading = 0;
  Index valence = 0;
  Index faces = 0;
  bool is_pinned = false;

  void add_edge(const Wide& end, double sharpness) {
    neighbours += end;
    ++valence;
    if (sharpness > 0) sharp[0] = {sharp[0].sum + end, sharp[0].count + 1};
    if (sharpness > 1) sharp[1] = {sharp[1].sum + end, sharp[1].count + 1};
    if (sharpness <= 1) fading += sharpness;
  }

  Wide by_rule(const Wide& v, const SharpEnds& ends, Kind kind) const {
    if (ends.count > 2) return v;
    if (ends.count == 2) return (6 * v + ends.sum) / 8;
    const Length n = valence;
    if (kind == Kind::catmull_clark) return (centres / n + (n * v + neighbours) / n + (n - 3) * v) / n;
    const Length root = valence == 6 ? 4 : 3 + 2 * std::cos(2 * std::numbers::pi_v<Length> / n);
    const Length own = (24 + root * root) / 64;
    return own * v + (1 - own) / n * neighbours;
  }

  Wide moved(const Wide& v, const SubdivisionRules& rules) const {
    if (rules.kind == Kind::planar || is_pinned || faces == 0 || (faces == 1 && rules.keeps_corners))
      return v;
    const Wide now = by_rule(v, sharp[0], rules.kind);
    if (sharp[0].count == sharp[1].count) return now;
    const Length share = fading / (sharp[0].count - sharp[1].count);
    return share * now + (1 - share) * by_rule(v, sharp[1], rules.kind);
  }
};

/// A corner of the next level.
struct Place {
  Index vertex;
  Wide texture;
};

/// Makes the next level of a model.
class Refinement {
 public:
  Refinement(const Model& coarse, const SubdivisionRules& rules)
      : coarse_(coarse),
        rules_(rules),
        twins_(twins_of(coarse.points.size(), coarse.faces)),
        face_of_(faces_of_corners(coarse.faces)),
        middles_(twins_.size(), no_index),
        centres_(coarse.faces.size(), no_index),
        stars_(coarse.points.size()),
        points_(coarse.points) {
    for (Index f = 0; f < coarse.faces.size(); ++f) visit_face(f);
    for_each_halfedge(coarse.faces, [&](Index h, Index from, Index to) {
      if (h < twins_[h]) visit_edge(h, from, to);
    });
    for (std::size_t v = 0; v < stars_.size(); ++v) points_[v] = stars_[v].moved(coarse.points[v], rules);
    stars_ = std::vector<Star>();
    // The faces are made in the order of our own algorithm's output, so that matching it needs no search.
    const bool is_in_a_row = std::ranges::count(centres_, no_index) == 0;
    for (Index f = 0; f < coarse.faces.size(); ++f) {
      cut(f, true);
      if (is_in_a_row) cut(f, false);
    }
    for (Index f = 0; f < coarse.faces.size() && !is_in_a_row; ++f) cut(f, false);
  }

  void replace(Model& model) {
    model.points = std::move(points_);
    model.faces = std::move(faces_);
    model.texture = std::move(texture_);
    model.selected = std::move(selected_);
    model.sharpness = std::move(sharpness_);
  }

 private:
  bool stays_triangles(Index f) const {
    return rules_.kind != Kind::catmull_clark && coarse_.faces[f].size() == 3;
  }

  Index add_point(const Wide& point) {
    points_.push_back(point);
    return static_cast<Index>(points_.size() - 1);
  }

  Wide centroid(Index f) const {
    Wide sum;
    for (const Index v : coarse_.faces[f]) sum += coarse_.points[v];
    return sum / static_cast<Length>(coarse_.faces[f].size());
  }

  void visit_face(Index f) {
    const Wide centre = centroid(f);
    for (const Index v : coarse_.faces[f]) {
      stars_[v].centres += centre;
      ++stars_[v].faces;
      stars_[v].is_pinned |= !coarse_.selected[f];
    }
    if (coarse_.selected[f] && !stays_triangles(f)) centres_[f] = add_point(centre);
  }

  void visit_edge(Index h, Index from, Index to) {
    const Index left = face_of_[h];
    const Index right = twins_[h] == no_index ? left : face_of_[twins_[h]];
    const auto crease = coarse_.sharpness.find(key_of(from, to));
    double sharpness = crease == coarse_.sharpness.end() ? 0 : crease->second;
    if (left == right || coarse_.selected[left] != coarse_.selected[right]) sharpness = infinitely_sharp;
    stars_[from].add_edge(coarse_.points[to], sharpness);
    stars_[to].add_edge(coarse_.points[from], sharpness);
    if (!coarse_.selected[left] && !coarse_.selected[right]) return;

    Wide point = (coarse_.points[from] + coarse_.points[to]) / 2;
    if (rules_.kind != Kind::planar && sharpness < 1) {
      // Both schemes mix the midpoint with the faces' centroids: Loop 1 to 3, Catmull and Clark 1 to 1.
      const Wide between = rules_.kind == Kind::loop
                               ? (centroid(left) + centroid(right)) / 2
                               : (points_[centres_[left]] + points_[centres_[right]]) / 2;
      const Length share = (1 - Length{sharpness}) * (rules_.kind == Kind::loop ? 0.75L : 0.5L);
      point = (1 - share) * point + share * between;
    }
    const Index middle = middles_[h] = add_point(point);
    if (left != right) middles_[twins_[h]] = middle;
    if (crease == coarse_.sharpness.end() || sharpness <= 1) return;
    for (const Index end : {from, to})
      sharpness_[key_of(end, middle)] = sharpness < infinitely_sharp ? sharpness - 1 : infinitely_sharp;
  }

  void add_face(Index parent, std::span<const Place> places) {
    corners_.clear();
    for (const Place& place : places) {
      corners_.push_back(place.vertex);
      if (!coarse_.texture.empty()) texture_.push_back(place.texture);
    }
    faces_.add(corners_);
    selected_.push_back(coarse_.selected[parent]);
  }

  /// The vertex and texture at a face's corner k, or at the middle of the side that leaves it.
  Place place(Index f, std::size_t k, bool is_middle) const {
    const std::size_t size = coarse_.faces[f].size();
    const std::size_t h = coarse_.faces.start(f) + k % size;
    const std::size_t end = coarse_.faces.start(f) + (k + std::size_t{is_middle}) % size;
    return {is_middle ? middles_[h] : coarse_.faces.indices()[h],
            coarse_.texture.empty() ? Wide() : (coarse_.texture[h] + coarse_.texture[end]) / 2};
  }
  bool is_split(Index f, std::size_t k) const {
    return middles_[coarse_.faces.start(f) + k % coarse_.faces[f].size()] != no_index;
  }

  /// Adds the face's first piece, or the others.
  void cut(Index f, bool first) {
    if (stays_triangles(f)) return cut_triangle(f, first);
    const std::size_t size = coarse_.faces[f].size();
    if (coarse_.selected[f]) {
      Place centre{centres_[f], {}};
      for (std::size_t k = 0; k < size && !coarse_.texture.empty(); ++k) {
        centre.texture += place(f, k, false).texture / static_cast<Length>(size);
      }
      for (std::size_t k = first ? 0 : 1; k < (first ? 1 : size); ++k) {
        add_face(f, std::array{place(f, k, false), place(f, k, true), centre, place(f, k + size - 1, true)});
      }
    } else if (first) {
      std::vector<Place> outline;
      for (std::size_t k = 0; k < size; ++k) {
        outline.push_back(place(f, k, false));
        if (is_split(f, k)) outline.push_back(place(f, k, true));
      }
      add_face(f, outline);
    }
  }

  void cut_triangle(Index f, bool first) {
    // Turned so that the split sides come first.
    std::size_t turn = 0;
    int splits = 0;
    for (std::size_t k = 0; k < 3; ++k) {
      splits += int{is_split(f, k)};
      if (is_split(f, k) && !is_split(f, k + 2)) turn = k;
    }
    const Place a = place(f, turn, false), b = place(f, turn + 1, false), c = place(f, turn + 2, false);
    const Place ab = place(f, turn, true), bc = place(f, turn + 1, true), ca = place(f, turn + 2, true);
    const auto add = [&](std::initializer_list<std::array<Place, 3>> pieces) {
      for (const auto& piece : pieces)
        if ((&piece == pieces.begin()) == first) add_face(f, piece);
    };
    if (splits == 0) add({{a, b, c}});
    if (splits == 1) add({{a, ab, c}, {ab, b, c}});
    if (splits == 2) add({{ab, b, bc}, {a, ab, bc}, {a, bc, c}});
    if (splits == 3) add({{a, ab, ca}, {b, bc, ab}, {c, ca, bc}, {ab, bc, ca}});
  }

  const Model& coarse_;
  const SubdivisionRules& rules_;
  /// `centres_` is indexed by face, and the others by halfedge.
  std::vector<Index> twins_, face_of_, middles_, centres_;
  std::vector<Star> stars_;
  std::vector<Index> corners_;

  std::vector<Wide> points_;
  IndexLists faces_;
  std::vector<Wide> texture_;
  std::vector<bool> selected_;
  std::unordered_map<std::uint64_t, double> sharpness_;
};

}  // namespace

Model::Model(const Cage& cage, const SubdivisionRules& rules, const Point3& origin)
    : faces(cage.faces), selected(rules.selected) {
  for (const Point3& point : cage.points) points.push_back(Wide(point) - Wide(origin));
  for (const auto& [u, v] : cage.texture) texture.emplace_back(u, v, 0);
  selected.resize(faces.size(), true);
  for (const SharpEdge& crease : rules.creases) {
    double& held = sharpness[key_of(crease.from, crease.to)];
    held = std::max(held, crease.sharpness);
  }
}

void Model::refine(const SubdivisionRules& rules) { Refinement(*this, rules).replace(*this); }

Scale::Scale(const Cage& cage) {
  Box box(cage.points[cage.faces[0][0]]);
  std::vector<Index> degrees(cage.points.size());
  for (const auto face : cage.faces) {
    for (const Index v : face) {
      box.add(cage.points[v]);
      greatest_degree = std::max({greatest_degree, ++degrees[v], static_cast<Index>(face.size())});
    }
  }
  extent = box.extent();
  for (std::size_t axis = 0; axis < 3; ++axis)
    magnitude.parts[axis] = std::max(-box.low[axis], box.high[axis]);
}

Wide Scale::tolerance(Length share, unsigned rounds) const {
  Wide result;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const Length rounding = std::max(0x1p-53L * magnitude[axis], 0x1p-1074L);
    result.parts[axis] = share * extent + rounds * (Length{8} + greatest_degree) * rounding;
  }
  return result;
}

}  // namespace edgecase::detail::checks::refined
